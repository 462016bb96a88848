//! Parts that follow the size, and priorities that follow the maker.

use maquette::solver::Pose;

use crate::support::models::pitch;
use crate::support::{Subject, Vector, assert_near};

impl Subject {
    fn count_of(&self, part: &str) -> usize {
        self.0.parts().iter().filter(|lot| lot.name == part).map(|lot| lot.solids.len()).sum()
    }
}

#[test]
fn each_maker_has_something_else_give_way() {
    let room = || Subject::shipped("conservatory");
    let lower = [("back_height", 3100.0), ("pitch", pitch(3000.0, 2000.0, 3100.0))];
    room().set("front_height", 2000).has(&lower);
    room().mode("keep the heights").set("front_height", 2000).has(&lower);
    room()
        .mode("keep the pitch")
        .set("front_height", 2000)
        .has(&[("back_height", 2800.0), ("pitch", pitch(3000.0, 2300.0, 3100.0))]);
    let deeper = Vector::new(3740.0, 0.0, 1000.0);
    let mut room = room();
    room.mode("keep the pitch").current(".").drag("parts.front_left.window.glass_face", deeper);
    room.has(&[("depth", 3750.0), ("back_height", 3300.0), ("parts.bar_depth", 80.0)]);
}

#[test]
fn posts_rafters_and_panes_follow_the_size() {
    let mut room = Subject::shipped("conservatory");
    // The roof, two sides, two flanks and the door, each with panes of at most 750 mm and a bar more than those.
    room.set("width", 6000).set("depth", 3500).has(&[("rafters", 9.0)]);
    assert_eq!([room.count_of("pane"), room.count_of("bar")], [8 + 2 * 5 + 2 * 4 + 2, 28 + 6]);
    let parts = room.0.parts();
    let roof = parts.iter().find(|lot| lot.name == "pane").unwrap();
    assert_eq!(roof.solids.len(), 8);
    // Its ends are upright, which adds to its length.
    assert_near(roof.size[0], 3500.0_f64.hypot(800.0) + 8.0 * 800.0 / 3500.0);
    assert_near(roof.size[1], (6000.0 - 9.0 * 60.0) / 8.0);
    assert_near(roof.size[2], 8.0);
}

#[test]
fn the_victorian_bay_is_askew_and_its_roof_meets_in_one_point() {
    let mut room = Subject::shipped("conservatory_victorian");
    let panes = room.count_of("pane");
    for (name, value) in
        [("bay", 1500), ("width", 4600), ("depth", 6000), ("back_height", 4000), ("bay", 2900), ("corner_angle", 145)]
    {
        room.set(name, value).assert_holds();
        assert!(room.0.solids().all(|id| room.0.solid(id).body.is_ok()), "{name}");
        let plane = |name: String| if let Pose::Plane(frame) = room.pose(&name) { frame } else { panic!("{name}") };
        let facets = ["door", "left_facet", "right_facet", "far_facet"];
        for side in facets.into_iter().chain(["left_side", "right_side"]) {
            assert!(plane(format!("parts.{side}.slope")).to_local(room.at("apex").into()).z.abs() < 1e-6);
        }
        let normals =
            facets.into_iter().flat_map(|side| ["face", "slope"].map(|it| plane(format!("parts.{side}.{it}")).normal));
        assert!(normals.into_iter().all(|normal| normal.x.abs() > 0.01 && normal.y.abs() > 0.01));
        let [shoulder, cheek, nose] = ["left_shoulder", "left_cheek", "nose"].map(|name| room.at(name));
        assert_near((shoulder - cheek).angle(&(nose - cheek)).to_degrees(), room.value("corner_angle"));
    }
    assert!(room.count_of("pane") > panes);
}
