//! A linkage in `maquette::solver`, moved by its public calls.

use maquette::solver::{Net, Quantity, Ranking, Relation, Scalar, Thing};

use crate::linkages::{Edit, Linkage};
use crate::steps::Run;
use crate::timing::timed;

/// A drag's planning counts towards its first step. That of a slide is done before.
pub fn run(linkage: &Linkage) -> Option<Run> {
    let (mut net, points, driver) = net(linkage);
    let places = |net: &Net| points.iter().map(|&point| net.position(point).unwrap().coords).collect();
    let steps = 1..=linkage.steps;
    if let Some(driver) = driver {
        let mut slide = net.slide(driver, &Ranking::default());
        let step = |value| (timed(|| slide.move_to(&mut net, value).unwrap()).0, places(&net));
        return Some(steps.map(|at| linkage.value(at)).map(step).collect());
    }
    let (end, start) = linkage.pin(0)?;
    let (mut planning, mut drag) = timed(|| net.grab(&[points[end]], start.into(), &Ranking::default()).unwrap());
    let step = |(_, pointer): (_, crate::linkages::Place)| {
        (std::mem::take(&mut planning) + timed(|| drag.move_to(&mut net, pointer.into())).0, places(&net))
    };
    Some(steps.filter_map(|at| linkage.pin(at)).map(step).collect())
}

fn net(linkage: &Linkage) -> (Net, Vec<Thing>, Option<Scalar>) {
    let (mut net, mut driver) = (Net::new(), None);
    let points =
        Vec::from_iter(linkage.points.iter().map(|&at| {
            if linkage.is_flat { net.point2(Thing::XY, [at.x, at.y]) } else { net.point(at.into()) }.unwrap()
        }));
    points[..linkage.fixed].iter().for_each(|&point| net.fix(point, true));
    for (bar, &[a, b]) in linkage.bars.iter().enumerate() {
        let length = match linkage.edit {
            Edit::Length(edited, _) if edited == bar => {
                *driver.insert(net.parameter(linkage.value(0), Quantity::Length))
            }
            _ => net.constant(linkage.length(bar, 0)),
        };
        net.relate(Relation::Distance(points[a], points[b], length)).unwrap();
    }
    if let (Edit::Crank, [pivot, pin]) = (linkage.edit, linkage.bars[0]) {
        let (level, arm) =
            (net.line2(Thing::XY, [0.0; 2], [1.0, 0.0]).unwrap(), net.segment(points[pivot], points[pin]).unwrap());
        let angle = *driver.insert(net.parameter(0.0, Quantity::Angle));
        net.fix(level, true);
        net.relate(Relation::Angle(level, arm, angle)).unwrap();
    }
    net.settle().unwrap();
    (net, points, driver)
}
