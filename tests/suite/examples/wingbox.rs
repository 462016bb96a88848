//! Loads and sizes follow each other in every direction.

use std::f64::consts::PI;

use crate::support::{Subject, Vector, assert_near};

fn wing() -> Subject {
    Subject::shipped("wingbox")
}

impl Subject {
    fn top_of(&self, bar: &str) -> Vector {
        self.0.net().frame(self.0.find_thing(&format!("{bar}.top")).unwrap()).unwrap().origin.coords
    }
}

/// By simple bending of a thin-walled box with booms, and Bryan's formula for a long, simply supported plate. In SI.
#[test]
fn a_bay_agrees_with_the_textbook() {
    let mut wing = wing();
    for (name, value) in
        [("span", 6000), ("box.rib_spacing", 750), ("root_chord", 1400), ("tip_chord", 600), ("tip_depth", 200)]
    {
        wing.set(name, value);
    }
    wing.set("skin", 4).set("box.stringers", 5).set("load", 60);
    // The third bay starts 1.5 m out, where the box is 1.2 m wide and 0.35 m deep. 45 kN act 2.25 m beyond that.
    let (moment, half_depth, flange) = (45e3 * 2.25, 0.175_f64, 1.2 * 0.004 + 5.0 * 0.012 * 0.025);
    let inertia = 2.0 * flange * half_depth.powi(2) + 2.0 * 0.004 * 0.35_f64.powi(3) / 12.0;
    let stress = moment * half_depth / inertia;
    let rigidity = 72e9 * 0.004_f64.powi(3) / (12.0 * (1.0 - 0.33 * 0.33));
    let critical = 4.0 * PI * PI * rigidity / (0.2 * 0.2 * 0.004);
    wing.has(&[("bay[2].stress", stress / 1e6), ("bay[2].critical", critical / 1e6)]);
    wing.has(&[("bay[2].margin", critical / stress - 1.0), ("bay[2].yield_margin", 290e6 / stress - 1.0)]);
    assert_near(wing.solid("bay[2].actual_bar").body.unwrap().volume(), 110.0 * 110.0 * 5.0 * stress / 1e6);
}

#[test]
fn without_taper_it_bends_as_a_cantilever_does() {
    let mut wing = wing();
    wing.set("tip_chord", 1300).set("tip_depth", 400).set("skin", 5).set("span", 5000).set("load", 50);
    let inertia = 2.0 * (1300.0 * 5.0 + 1500.0) * 200.0 * 200.0 + 2.0 * 4.0 * 400.0_f64.powi(3) / 12.0;
    wing.has(&[("tip_deflection", 50e3 * 5000.0_f64.powi(3) / (8.0 * 72e3 * inertia))]);
}

#[test]
fn its_mass_is_near_that_of_its_solids() {
    let wing = wing();
    let weighed: f64 = wing.0.solids().filter_map(|id| wing.0.mass(id)).sum();
    assert!((wing.value("mass") / weighed - 1.0).abs() < 0.03, "{} and {weighed}", wing.value("mass"));
}

#[test]
fn the_load_gives_way_first_and_then_the_skin() {
    let [load, stress, skin] = ["load", "root_stress", "skin"].map(|name| wing().value(name));
    wing().set("load", 1.2 * load).has(&[("root_stress", 1.2 * stress), ("skin", skin)]);
    wing().set("root_stress", 1.2 * stress).has(&[("load", 1.2 * load), ("skin", skin)]);
    let deflection = wing().value("tip_deflection");
    wing().set("tip_deflection", deflection / 2.0).has(&[("load", load / 2.0)]);
    let mut sized = wing();
    assert_eq!(sized.fix("load").set("root_stress", stress / 1.2).gave_way(), ["skin"]);
    assert!(sized.value("skin") > skin);
    // A skin alone could not carry it.
    assert_eq!(sized.set("root_stress", stress / 6.0).gave_way(), ["root_depth", "skin"]);
}

#[test]
fn dragging_a_bar_resizes_the_structure_once_the_load_is_locked() {
    let mut wing = wing();
    let ([load, skin, critical], bar) =
        (["load", "skin", "bay[1].critical"].map(|name| wing.value(name)), "bay[1].actual_bar");
    let (top, height) = (wing.top_of(bar), wing.top_of(bar).z - 200.0);
    wing.current(".")
        .drag(&format!("{bar}.top"), top + Vector::z() * height / 10.0)
        .has(&[("load", 1.1 * load), ("skin", skin)]);
    assert_eq!(wing.fix("load").drag(&format!("{bar}.top"), top).gave_way(), ["skin"]);
    // It grows with the square of the skin.
    let to = Vector::z() * (200.0 + 4.0 * 5.0 * critical);
    wing.drag("bay[1].critical_bar.top", to).has(&[("skin", 2.0 * skin)]).assert_holds();
}

#[test]
fn bars_are_red_while_their_bay_fails_and_ribs_follow_the_span() {
    let mut wing = wing();
    let allowed = wing.value("load") * (1.0 + wing.value("margin"));
    assert!(wing.set("load", 0.999 * allowed).0.failing().is_empty());
    let failing = wing.set("load", 1.001 * allowed).0.failing();
    assert_eq!(Vec::from_iter(failing.iter().map(|&id| wing.0.path(id))), ["bay[0].stays_flat"]);
    let is_red = |name: &str| matches!(wing.solid(name).color().0, [200..=255, 0..80, 0..80]);
    assert_eq!(["bay[0].actual_bar", "bay[0].critical_bar", "bay[1].actual_bar"].map(is_red), [true, true, false]);
    wing.set("span", 7001).has(&[("ribs", 12.0)]);
    assert!(
        wing.solid("box.rib[11].rib").body.is_ok_and(|rib| rib.faces().len() == 8) && wing.0.find("bay[11]").is_err()
    );
}
