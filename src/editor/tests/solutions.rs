//! Searching for other solutions, and looking at them.

use nalgebra::Point2;

use super::user::User;
use crate::editor::view::Viewpoint;

#[test]
fn the_view_moves_only_for_a_solution_that_is_out_of_it() {
    let mut user = User::opening(
        r#"Scene(format: 1, model: (sketch_on: "xy",
            geometry: {"foot": Point2(at: (6, 0), fixed: true), "apex": Point2(at: (3, 4))},
            constraints: {"left": Distance("origin", "apex", "5"), "right": Distance("foot", "apex", "5")}))"#,
    );
    user.click("button Other solutions");
    user.click("solution 2");
    let view = user.get::<Viewpoint>().clone();
    assert!(view.free.contains(user.spot([3.0, -4.0, 0.0])));
    for solution in ["solution 1", "solution 2"] {
        user.click(solution);
        assert_eq!(user.get::<Viewpoint>(), &view);
    }
}

/// A strip of triangles whose ends are tied. Each can flip, and only the tie tells that it should not have.
fn tied_strip(count: u32) -> String {
    let place = |at: u32| Point2::new(f64::from(at) * 10.0, f64::from(at % 2) * 15.0 + f64::from(at * at).sin());
    let point = |at| format!(r#""p{at}": Point2(at: ({}, {}), fixed: {}),"#, place(at).x, place(at).y, at < 2);
    let bar = |(a, b)| format!(r#""b{a}_{b}": Distance("p{a}", "p{b}", "{}"),"#, (place(a) - place(b)).norm());
    let points: String = (0..count).map(point).collect();
    let bars: String =
        (2..count).flat_map(|at| [(at - 2, at), (at - 1, at)]).chain([(0, count - 1)]).map(bar).collect();
    format!(r#"Scene(format: 1, model: (sketch_on: "xy", geometry: {{{points}}}, constraints: {{{bars}}}))"#)
}

#[test]
fn a_cancelled_search_keeps_what_it_has_found() {
    let mut user = User::opening(&tied_strip(40));
    user.click_until("button Other solutions", "Cancel");
    user.click("Cancel");
    user.expect_text("The search was cut short");
    user.find("solution 1");
}

#[test]
fn the_answer_of_a_search_outlasts_what_it_names() {
    let mut user = User::opening(super::LOOSE);
    user.command("other solutions");
    user.choose_row("free");
    user.command("delete");
    assert!(!user.has("free") && user.sees("The solutions are endless"));
}
