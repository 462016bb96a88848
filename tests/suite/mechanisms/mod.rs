//! Models that move.

mod code;
mod conditions;
mod continuity;
mod driving;
mod parts;
mod scenes;
mod watching;

use std::ops::ControlFlow;

use maquette::model::scene::Motion;
use maquette::model::{Amendment, Command, Cycle};

use crate::support::Subject;

fn mechanism(name: &str) -> Subject {
    Subject::shipped(&format!("mechanisms/{name}"))
}

impl Subject {
    #[track_caller]
    fn driven_by(&mut self, drive: &str, traces: &[&str]) -> &mut Self {
        let (mut motion, mut amendment) = (Motion::default(), Amendment::new("Drive"));
        (motion.drive, motion.traces) = (Some(drive.into()), traces.iter().map(|&it| it.into()).collect());
        amendment.motion(motion);
        self.apply(Command::Amend(amendment))
    }

    #[track_caller]
    fn drive(&mut self, way: f64) -> &mut Self {
        self.apply(Command::Drive(way))
    }

    #[track_caller]
    fn retype(&mut self, name: &str, value: f64) -> &mut Self {
        self.apply(Command::Retype(self.0.find_parameter(name).unwrap(), value.to_string().into()))
    }

    #[track_caller]
    fn cycle(&self, steps: usize) -> Cycle {
        self.0.cycle(Some(steps), |_| ControlFlow::Continue(())).unwrap()
    }

    fn apart(&self, a: &str, b: &str) -> f64 {
        (self.at(a) - self.at(b)).norm()
    }
}

#[track_caller]
fn assert_close(got: f64, want: f64, tolerance: f64) {
    assert!((got - want).abs() <= tolerance, "got {got}, want {want}");
}
