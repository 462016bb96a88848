//! What the editor says about solids.

use super::user::User;

/// A steel cube of 10 mm, with a sketch on its top and a rebate 2 mm deep.
const REBATED: &str = r#"Scene(format: 1, model: (
    params: {"reach": (value: "5 mm")},
    geometry: {"at": Point(at: (0, 0, 8), fixed: true)},
    solids: {
        "stock": Box(at: "origin", size: ("10", "10", "10")),
        "cut": Box(at: "at", size: ("reach", "10", "5")),
        "rebated": Difference("stock", ["cut"]),
    },
    materials: {"rebated": (density: 8000)},
    features: {"mark": (sketch_on: "stock.top")},
))"#;

#[test]
fn the_selected_solid_shows_its_size_and_mass_as_they_change() {
    let mut user = User::opening(REBATED);
    assert!(!user.sees("Volume"));
    user.click("rebated");
    ["900 mm^3", "580 mm^2", "0.0072 kg"].into_iter().for_each(|text| user.expect_text(text));
    user.set("reach", "12");
    ["800 mm^3", "520 mm^2", "5, 5, 4 mm", "0.0064 kg"].into_iter().for_each(|text| user.expect_text(text));
}

#[test]
fn a_face_that_is_cut_away_is_named_until_it_is_back() {
    let mut user = User::opening(REBATED);
    user.set("reach", "12");
    user.click("1 vanished face");
    user.expect_text("The face stock.top has vanished");
    user.set("reach", "5");
    assert!(!user.sees("vanished"));
}
