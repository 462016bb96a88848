//! `maquette import`

use std::path::PathBuf;

use clap::Args;
use maquette::format::{ImportOptions, import, write_scene};

use super::{Failure, extension_among, tell};

const EXAMPLES: &str = "\
Examples:
  maquette import plate.dxf --infer -o plate.ron
  maquette import naca2412.dat --unit \"250 mm\" -o rib.ron
  maquette import bracket.slvs -o bracket.ron";

/// Make a scene from DXF, STL, OBJ, a table of points, an airfoil or a SolveSpace model
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Import {
    /// What to read; the extension says how
    file: PathBuf,
    /// The new scene, which is in millimetres
    #[arg(short, long, value_name = "OUT.ron")]
    output: PathBuf,
    /// How long one unit of the file is, such as "in" or the chord of an airfoil
    #[arg(long, value_name = "LENGTH")]
    unit: Option<String>,
    /// Add the constraints that the geometry suggests
    #[arg(long)]
    infer: bool,
}

impl Import {
    pub fn run(self) -> Result<(), Failure> {
        extension_among(&self.output, &["ron"])?;
        let mut options = ImportOptions::default();
        (options.unit, options.infers) = (self.unit.map(Into::into), self.infer);
        let imported = import(&self.file, &options)?;
        write_scene(&imported.scene, &self.output)?;
        imported.remarks.iter().for_each(|remark| tell(remark));
        imported.left_out.iter().for_each(|what| tell(&format!("Left out: {what}")));
        Ok(())
    }
}
