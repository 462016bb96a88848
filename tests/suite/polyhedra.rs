//! Polyhedra that are edited by their faces, edges and corners.

use maquette::model::{Amendment, Command, FeatureId, Hold};

use crate::support::{Draft, Subject, Vector, assert_at, assert_near, assert_within, jolt};

fn at(x: f64, y: f64, z: f64) -> Vector {
    Vector::new(x, y, z)
}

/// Corners are single letters, and a face is named after its corners.
fn faceted(corners: &[(char, Vector)], faces: &[&str]) -> Draft {
    let rim = |face: &str| Vec::from_iter(face.chars().map(|corner| format!("'{corner}'"))).join(", ");
    let faces = Vec::from_iter(faces.iter().map(|face| format!("'{face}': [{}]", rim(face)))).join(", ");
    let draft = corners.iter().fold(Draft::space(), |draft, (name, place)| draft.point(&name.to_string(), *place));
    draft.solid("body", &format!("Faceted(faces: {{{faces}}})"))
}

/// Small letters go round its floor, and capitals round its top.
fn prism(outline: &[[f64; 2]], height: f64) -> Draft {
    let low: String = ('a'..).take(outline.len()).collect();
    let corners = low
        .chars()
        .zip(outline)
        .flat_map(|(name, &[x, y])| [(name, at(x, y, 0.0)), (name.to_ascii_uppercase(), at(x, y, height))]);
    let wall = |(from, to): (char, char)| format!("{from}{to}{}{}", to.to_ascii_uppercase(), from.to_ascii_uppercase());
    let walls = low.chars().zip(low.chars().cycle().skip(1)).map(wall);
    let faces = Vec::from_iter(walls.chain([low.chars().rev().collect(), low.to_uppercase()]));
    faceted(&Vec::from_iter(corners), &Vec::from_iter(faces.iter().map(String::as_str)))
}

fn cube() -> Draft {
    prism(&[[0.0, 0.0], [10.0, 0.0], [10.0, 10.0], [0.0, 10.0]], 10.0)
}

fn ell() -> Draft {
    prism(&[[0.0, 0.0], [20.0, 0.0], [20.0, 10.0], [10.0, 10.0], [10.0, 20.0], [0.0, 20.0]], 10.0)
}

fn pyramid() -> Draft {
    let base = [('a', at(0.0, 0.0, 0.0)), ('b', at(6.0, 0.0, 0.0)), ('c', at(6.0, 6.0, 0.0)), ('d', at(0.0, 6.0, 0.0))];
    faceted(&[&base[..], &[('t', at(3.0, 3.0, 5.0))]].concat(), &["dcba", "abt", "bct", "cdt", "dat"])
}

/// Four quadrilaterals meet in its tip, and four in its foot.
fn spindle() -> Draft {
    let rise = (1.0 - 0.5_f64.sqrt()) / (1.0 + 0.5_f64.sqrt()) * 10.0;
    let ring = ('a'..='h').zip(0..).map(|(name, step)| {
        (
            name,
            crate::support::polar(8.0, 45.0 * f64::from(step)) + Vector::z() * if step % 2 == 0 { rise } else { -rise },
        )
    });
    let corners = Vec::from_iter(ring.chain([('t', Vector::z() * 10.0), ('u', Vector::z() * -10.0)]));
    faceted(&corners, &["tabc", "tcde", "tefg", "tgha", "udcb", "ufed", "uhgf", "ubah"])
}

impl Subject {
    fn shove(&mut self, faces: &[&str], from: Vector, to: Vector) -> &mut Self {
        let things = faces.iter().map(|face| self.0.find_thing(face).unwrap()).collect();
        self.apply(Command::Grab(things, from.into())).pull(to).apply(Command::Release)
    }

    fn tilt(&mut self, face: &str, hinge: [Vector; 2], from: Vector, to: Vector) -> &mut Self {
        let mut hold = Hold::new(vec![self.0.find_thing(face).unwrap()], from.into());
        hold.hinge = Some(hinge.map(Into::into));
        self.apply(Command::Take(hold)).pull(to).apply(Command::Release)
    }

    fn volume(&self, name: &str) -> f64 {
        self.solid(name).body.unwrap().volume()
    }
}

#[test]
fn a_polyhedron_has_as_many_freedoms_as_edges_and_six_more() {
    for (draft, edges) in [(cube(), 12), (ell(), 18), (pyramid(), 8), (spindle(), 16)] {
        assert_eq!((draft.open().freedoms(), draft.open().redundancies().len()), (edges + 6, 0));
    }
}

#[test]
fn a_concave_solid_is_pushed_and_pulled_by_faces_edges_and_corners() {
    for current in [None, Some(".")] {
        let mut subject = ell().open();
        current.into_iter().for_each(|name| _ = subject.current(name));
        subject.has_solid("body", 3000.0, 8).drag("body.cdDC", at(15.0, 14.0, 5.0)).has_solid("body", 3400.0, 8);
        subject.shove(&["body.cdDC", "body.deED"], at(10.0, 14.0, 5.0), at(5.0, 5.0, 5.0)).has_solid("body", 1750.0, 8);
        subject.drag("C", at(25.0, 6.0, 2.0)).has_solid("body", 2.0 * (25.0 * 6.0 + 5.0 * 14.0), 8);
        assert_at(subject.at("a"), Vector::zeros());
        subject.assert_holds();
    }
}

#[test]
fn a_face_tilts_about_its_edge_and_the_others_stay() {
    let mut subject = cube().open();
    subject.tilt("body.ABCD", [at(0.0, 0.0, 10.0), at(0.0, 10.0, 10.0)], at(5.0, 5.0, 10.0), at(5.0, 5.0, 13.0));
    assert_at(subject.has_solid("body", 1300.0, 6).at("B"), at(10.0, 0.0, 16.0));
    assert_at(subject.at("D"), at(0.0, 10.0, 10.0));

    let sides = [
        ("top", [0.0, 0.0, 4.0], [0.0, 0.0, 1.0]),
        ("right", [4.0, 0.0, 0.0], [1.0, 0.0, 0.0]),
        ("back", [0.0, 4.0, 0.0], [0.0, 1.0, 0.0]),
    ];
    let planes =
        sides.into_iter().fold(Draft::space(), |draft, (name, through, normal)| draft.plane(name, through, normal));
    let mut subject = planes.solid("body", "Polyhedron(faces: ['-xy', '-yz', '-zx', 'top', 'right', 'back'])").open();
    subject
        .tilt("top", [at(4.0, 0.0, 4.0), at(4.0, 4.0, 4.0)], at(2.0, 2.0, 4.0), at(2.0, 2.0, 3.0))
        .has_solid("body", 48.0, 6);
}

#[test]
fn the_crowded_corner_of_triangles_and_their_edge_move_alone() {
    let mut subject = pyramid().open();
    subject.drag("t", at(1.0, 8.0, 9.0)).has_solid("body", 108.0, 5);
    subject
        .shove(&["body.abt", "body.bct", "body.cdt"], at(1.0, 8.0, 9.0), at(3.0, 3.0, 4.0))
        .has_solid("body", 48.0, 5);
    subject.shove(&["body.abt", "body.bct"], at(6.0, 0.0, 0.0), at(8.0, 0.0, 0.0));
    assert_eq!(["a", "b", "c", "t"].map(|name| subject.at(name).x.round()), [0.0, 8.0, 6.0, 5.0]);
}

#[test]
fn faces_stay_flat_where_four_meet_whatever_is_dragged() {
    let faces = ["tabc", "tcde", "tefg", "tgha", "udcb", "ufed", "uhgf", "ubah"];
    for seed in 0..10 {
        let (mut random, mut subject) = (fastrand::Rng::with_seed(seed), spindle().open());
        for _ in 0..6 {
            let (face, corner) = (random.choice(faces).unwrap(), random.usize(..4));
            let (name, shift) = (&face[corner..=corner], jolt(&mut random, 0.4, 3));
            let to = subject.at(name) + shift;
            if random.bool() {
                assert_within(subject.drag(name, to).at(name), to, 1e-7);
            } else {
                assert_within(
                    subject.drag(&format!("body.{face}"), to).pose(&format!("body.{face}")).nearest(to.into()).coords,
                    to,
                    1e-7,
                );
            }
            for face in faces {
                let [a, b, c, d] = [0, 1, 2, 3].map(|corner| subject.at(&face[corner..=corner]));
                assert!((b - a).cross(&(c - a)).normalize().dot(&(d - a)).abs() < 1e-7);
            }
            assert_eq!(subject.solid("body").body.unwrap().faces().len(), 8);
        }
    }
}

#[test]
fn a_drag_stops_before_the_solid_turns_inside_out_and_can_go_back() {
    let boxed = Draft::space()
        .param("h", "10 mm")
        .pin("p", Vector::zeros())
        .solid("body", "Box(at: 'p', size: ('10', '10', 'h'))");
    for (draft, name, to, whole) in [
        (cube(), "body.ABCD", at(5.0, 5.0, -30.0), 1000.0),
        (cube(), "C", at(-10.0, -10.0, 10.0), 1000.0),
        (pyramid(), "t", at(3.0, 3.0, -5.0), 60.0),
        (boxed, "body.top", at(5.0, 5.0, -1.0), 1000.0),
    ] {
        let mut subject = draft.open();
        let start = subject.current(".").grab(name, to).0.grip().unwrap();
        let thin = subject.pull(to).pull(to * 1.01).volume("body");
        assert!(thin > 0.0 && thin < 0.03 * whole, "{thin}");
        assert!(subject.0.held_back().unwrap().0.ends_with("body would turn inside out"));
        assert_near(subject.pull(start.coords).volume("body"), whole);
    }
    let notch = ell().open().drag("body.cdDC", at(15.0, -5.0, 5.0)).at("d").y;
    assert!(notch > 0.0 && notch < 0.3);
}

#[test]
fn a_value_that_would_turn_it_inside_out_is_refused() {
    let mut subject = cube().param("h", "10 mm").hold("Offset('body.ABCD', 'a', '-h')").open();
    assert_eq!((subject.refusal("h", -2), subject.refusal("h", 0)), (vec!["body".to_owned()], vec!["body".to_owned()]));
    subject.set("h", 0.001).has_solid("body", 0.1, 6);
}

#[test]
fn a_sketch_stays_on_its_face_and_a_cut_follows_its_plane() {
    let mut subject = cube()
        .plane("saw", [0.0, 0.0, 4.0], [0.0, 0.0, 1.0])
        .solid("upper", "Cut(of: 'body', plane: '-saw')")
        .feature("mark", &Draft::sketch_on("body.ABCD").pin("p", at(2.0, 3.0, 0.0)))
        .open();
    subject.has_solid("upper", 600.0, 6).drag("saw", at(0.0, 0.0, 7.0)).has_solid("upper", 300.0, 6);
    subject.drag("A", at(-1.0, -1.0, 12.0)).has_solid("upper", 605.0, 6);
    assert_at(subject.at("mark.p"), at(1.0, 2.0, 12.0));
    assert_at(subject.reopened().at("mark.p"), at(1.0, 2.0, 12.0));
}

#[test]
fn a_warped_face_is_flattened_on_loading_and_a_gap_is_named() {
    let text = cube().text().replace("(10.0, 10.0, 10.0)", "(10.0, 10.0, 10.4)");
    let subject = Subject::open(&text);
    assert!((subject.volume("body") - 1010.0).abs() < 15.0 && subject.conflicts().is_empty());
    subject.assert_holds();
    let open = Subject::open(&pyramid().text().replace(r#""dat": ["d", "a", "t"]"#, ""));
    assert!(open.solid("body").body.unwrap_err().ends_with("see a and d"));
}

#[track_caller]
fn infer(subject: &mut Subject) -> Vec<String> {
    let (found, mut all) = (subject.0.infer(FeatureId::ROOT), Amendment::new("Infer"));
    found.iter().for_each(|inference| _ = all.append(inference.amendment.clone()));
    subject.apply(Command::Amend(all));
    assert!(
        subject.redundancies().is_empty()
            && subject.conflicts().is_empty()
            && subject.0.infer(FeatureId::ROOT).is_empty()
    );
    found.into_iter().map(|inference| inference.sentence).collect()
}

#[test]
fn inference_leaves_a_cube_its_size_and_place() {
    let mut subject = cube().open();
    infer(&mut subject);
    assert_eq!(subject.freedoms(), 4);
    subject.drag("body.ABCD", at(5.0, 5.0, 12.0)).has_solid("body", 1728.0, 6);

    let mut askew = prism(&[[0.0, 0.0], [8.0, 6.0], [5.0, 10.0], [-3.0, 4.0]], 7.0).open();
    let found = infer(&mut askew).join("; ");
    assert!(
        found.contains("body.cdDC is parallel to body.abBA") && found.contains("body.bcCB is square to body.abBA"),
        "{found}"
    );
    assert_eq!(askew.freedoms(), 3 + 3 + 1);
}

#[test]
fn inference_passes_over_what_only_looks_possible() {
    // The sides make the corner half a degree short of square.
    let corner =
        Draft::sketch().point("a", at(0.0, 0.0, 0.0)).point("b", at(8.0, 6.0, 0.0)).point("c", at(-3.0, 4.0, 0.0));
    let corner = corner.segment("ab", "a", "b").segment("ac", "a", "c").bar("a", "b", 10).bar("a", "c", 5);
    assert_eq!(infer(&mut corner.clone().open()), ["ac is square to ab"]);
    assert!(infer(&mut corner.bar("b", "c", 11.14).open()).is_empty());
}

#[test]
fn inference_straightens_a_rough_symmetric_sketch() {
    let corners = [
        ("a", -20.0, 0.1),
        ("b", 20.1, 0.0),
        ("c", 10.0, 15.0),
        ("d", -10.1, 15.05),
        ("m", -5.0, 7.0),
        ("n", 3.0, 9.0),
    ];
    let draft = corners.iter().fold(Draft::sketch(), |draft, &(name, x, y)| draft.point(name, at(x, y, 0.0)));
    let draft = ["ab", "bc", "cd", "da"].iter().fold(draft, |draft, side| draft.segment(side, &side[..1], &side[1..]));
    let mut subject =
        draft.measure("r", "2 mm").measure("s", "2.01 mm").circle("one", "m", "r").circle("two", "n", "s").open();
    assert_eq!(infer(&mut subject), ["a mirrors b in y_axis", "c mirrors d in y_axis", "two has the radius of one"]);
    assert_near(subject.at("a").x, -subject.at("b").x);
}
