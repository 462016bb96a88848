//! Smooth skins through points, and panels on them.

use std::f64::consts::PI;

use crate::support::{Draft, Vector, assert_at, polar};

/// Rings of points every 30 degrees, 10 from the z axis, at some heights. A point is called after its ring and place.
fn tube(heights: &[f64], places: usize, more: &str) -> Draft {
    let mut draft = Draft::space();
    for (ring, height) in heights.iter().enumerate() {
        draft = (0..places).fold(draft, |draft, at| {
            draft.point(&format!("p{ring}_{at}"), polar(10.0, 30.0 * at as f64) + Vector::z() * *height)
        });
    }
    let section = |ring| format!("{:?}", Vec::from_iter((0..places).map(|at| format!("p{ring}_{at}"))));
    draft.solid(
        "skin",
        &format!("Skin(sections: [{}]{more})", Vec::from_iter((0..heights.len()).map(section)).join(", ")),
    )
}

#[test]
fn points_on_a_cylinder_give_that_cylinder_in_either_order_and_by_halves() {
    for draft in
        [tube(&[0.0, 8.0, 30.0], 12, ""), tube(&[30.0, 8.0, 0.0], 12, ""), tube(&[0.0, 30.0], 7, ", mirror: 'zx'")]
    {
        let mut subject = draft.open();
        let body = subject.has_solid("skin", 3000.0 * PI, 3).solid("skin").body.unwrap();
        assert!((body.area() / (800.0 * PI) - 1.0).abs() < 1e-3);
        assert!(
            body.points().iter().all(|at| at.coords.xy().norm() < 1e-9 || (at.coords.xy().norm() - 10.0).abs() < 0.02)
        );
    }
}

#[test]
fn a_mirrored_skin_keeps_its_seam_on_the_plane_and_is_not_turned_inside_out() {
    let mut subject = tube(&[0.0, 15.0, 30.0], 7, ", mirror: 'zx'").open();
    subject.drag("p1_0", Vector::new(13.0, 4.0, 15.0));
    assert_at(subject.at("p1_0"), Vector::new(13.0, 0.0, 15.0));
    subject.drag("p1_3", Vector::new(0.0, -5.0, 15.0));
    assert!(subject.at("p1_3").y > 0.0 && subject.solid("skin").body.unwrap().centroid().unwrap().y.abs() < 1e-9);
}

#[test]
fn a_panel_covers_its_part_of_the_skin_on_both_halves() {
    let panel = |from, to, margin| {
        format!("Panel(on: 'skin', from: '{from}', to: '{to}', margin: '{margin}', thickness: '0.2')")
    };
    let mut subject = (tube(&[0.0, 15.0, 30.0], 7, ", mirror: 'zx'").solid("sides", &panel("p0_1", "p1_4", 0)))
        .solid("across", &panel("p2_2", "p0_0", 0))
        .solid("inset", &panel("p0_1", "p1_4", 1))
        .solid("flat", &panel("p0_1", "p0_4", 0))
        .open();
    subject.has_solid("sides", 2.0 * 5.0 * PI * 15.0 * 0.2, 12).has_solid("across", 20.0 * PI / 3.0 * 30.0 * 0.2, 6);
    let inset = subject.solid("inset").body.unwrap().volume() / (2.0 * (5.0 * PI - 2.0) * 13.0 * 0.2);
    assert!((inset - 1.0).abs() < 5e-3 && !subject.solid("skin").is_used_up, "{inset}");
    assert!(subject.solid("flat").body.unwrap_err().contains("no room"));
}

#[test]
fn uneven_sections_are_told() {
    let subject = tube(&[0.0], 12, "").open();
    assert!(subject.solid("skin").body.unwrap_err().contains("two or more sections"));
}
