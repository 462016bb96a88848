//! The edits of Döring, section 5.3.3.

use std::collections::BTreeMap;

use crate::support::{Subject, Vector, assert_at, assert_near};

fn car() -> Subject {
    Subject::shipped("car")
}

impl Subject {
    fn places(&self) -> BTreeMap<String, Vector> {
        let place = |id| Some((self.0.path(id).to_owned(), self.0.net().position(self.0.geometry(id).thing)?.coords));
        self.0.geometries().filter_map(place).collect()
    }

    fn moved_from(&self, before: &Self) -> Vec<String> {
        self.places().into_iter().filter(|(name, at)| (at - before.at(name)).norm() > 1e-6).map(|it| it.0).collect()
    }

    fn shift(&mut self, name: &str, by: Vector) -> &mut Self {
        self.drag(name, self.at(name) + by)
    }
}

#[test]
fn one_roof_point_moves_and_no_other() {
    let before = car();
    for name in ["roof.crown_rail", "roof.crown_top", "roof.back_top", "windscreen.header_rail"] {
        let (mut car, shift) =
            (before.clone(), Vector::new(40.0, if name.ends_with("top") { 0.0 } else { 25.0 }, 30.0));
        car.mode("move a point").current("roof").shift(name, shift).assert_holds();
        assert_eq!(car.moved_from(&before), [name]);
        assert_at(car.at(name), before.at(name) + shift);
        let body = car.solid("coachwork.skin").body.unwrap();
        assert!(body.points().iter().any(|at| (at.coords - car.at(name)).norm() < 1e-6));
    }
}

#[test]
fn a_group_moves_rigidly_and_takes_along_only_what_it_shares() {
    let (before, mut car, shift) = (car(), car(), Vector::new(-60.0, 0.0, 50.0));
    let moved = car.mode("move a group").shift("roof.crown_top", shift).moved_from(&before);
    assert_eq!(moved.len(), 6);
    moved.iter().for_each(|name| assert_at(car.at(name), before.at(name) + shift));
}

#[test]
fn the_roof_stretches_evenly_as_the_windscreen_goes_forward() {
    let (mut car, shift) = (car(), Vector::x() * 230.0);
    // It does so after its points have been moved within it, too.
    for has_been_shaped in [false, true] {
        if has_been_shaped {
            car.mode("move a point").shift("windscreen.header_rail", Vector::new(-30.0, 0.0, 10.0));
        }
        let before = car.clone();
        car.mode("stretch the neighbours").current("windscreen").shift("windscreen.header_top", shift).assert_holds();
        for name in ["header_top", "header_rail", "cowl_top", "cowl_rail"].map(|name| format!("windscreen.{name}")) {
            assert_at(car.at(&name), before.at(&name) + shift);
        }
        let (rear, front) = (before.at("roof.back_top").x, before.at("windscreen.header_top").x);
        for name in ["roof.back_top", "roof.back_rail", "roof.crown_top", "roof.crown_rail"] {
            assert_at(car.at(name), before.at(name) + shift * (before.at(name).x - rear) / (front - rear));
        }
        assert!(car.moved_from(&before).iter().all(|name| !name.starts_with("boot") && !name.contains("nose")));
    }
}

#[test]
fn a_lowered_boot_lid_shortens_between_slopes_that_stay() {
    let (before, mut car) = (car(), car());
    car.current("boot").drag("boot.lid", Vector::new(-600.0, 0.0, 940.0)).assert_holds();
    let run = |car: &Subject, [from, to]: [&str; 2]| car.at(to) - car.at(from);
    let (window, tail) = (["boot.deck_top", "roof.back_top"], ["tail.tail_top", "boot.edge_top"]);
    for ends in [window, tail] {
        assert_at(run(&car, ends).normalize(), run(&before, ends).normalize());
    }
    let ([window, tail], lid) = ([window, tail].map(|ends| run(&before, ends)), ["boot.edge_top", "boot.deck_top"]);
    let lost = 60.0 * (window.x / window.z - tail.x / tail.z);
    assert!(lost > 100.0);
    assert_at(run(&car, lid), run(&before, lid) - Vector::x() * lost);
    assert!(
        car.moved_from(&before).iter().all(|name| name.starts_with("boot") || name.starts_with("tail")),
        "{:?}",
        car.moved_from(&before)
    );
}

#[test]
fn it_follows_its_sizes_and_keeps_to_its_limits() {
    let (before, mut car) = (car(), car());
    car.set("wheelbase", 3000).set("front_overhang", 800).set("rear_overhang", 1000);
    assert_near(car.at("bonnet.nose_top").x - car.at("tail.tail_top").x, 4800.0);
    assert_near(car.solid("front_axle.tyre_body").body.unwrap().centroid().unwrap().x.round(), 3000.0);
    assert_at(car.at("roof.crown_top"), before.at("roof.crown_top"));
    // All that is wider by a tenth is the body; the wheels show below it as before.
    let grown = car.set("track", 1738).value("frontal_area") / before.value("frontal_area");
    assert!((1.09..1.1).contains(&grown), "{grown}");
    car.mode("move a point")
        .shift("roof.crown_top", Vector::z() * -300.0)
        .has(&[("headroom", 930.0), ("ground_clearance", 120.0)]);
    car.shift("sides.cowl_keel", Vector::z() * -100.0);
    assert_near(car.at("sides.cowl_keel").z, 120.0);
}
