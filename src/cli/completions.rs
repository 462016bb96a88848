//! `maquette completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use super::failure::Failure;
use super::{Arguments, print};

/// Print the script with which a shell completes these commands
#[derive(Args)]
#[command(after_help = "Example:\n  maquette completions bash > ~/.local/share/bash-completion/completions/maquette")]
pub struct Completions {
    shell: Shell,
}

impl Completions {
    pub fn run(self) -> Result<(), Failure> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Arguments::command(), "maquette", &mut script);
        print(&String::from_utf8_lossy(&script))
    }
}
