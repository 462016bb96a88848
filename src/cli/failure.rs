//! The two ways in which a run fails.

use std::process::ExitCode;

pub enum Failure {
    /// No solution, an edit refused, or a solid that cannot be built.
    Unsolved(String),
    BadInput(String),
}

impl Failure {
    pub fn report(self) -> ExitCode {
        let (message, status) = match self {
            Self::Unsolved(message) => (message, 1),
            Self::BadInput(message) => (message, 2),
        };
        super::tell(&message);
        ExitCode::from(status)
    }
}

impl From<maquette::format::Error> for Failure {
    fn from(error: maquette::format::Error) -> Self {
        Self::BadInput(error.to_string())
    }
}
