//! `maquette render`

use std::path::PathBuf;

use clap::Args;
use clap::builder::{PossibleValuesParser, TypedValueParser};
use maquette::format::{Picture, View};

use super::session::Input;
use super::{Failure, extension_among};

const EXAMPLES: &str = "\
Examples:
  maquette render scenes/car.ron -o car.png
  maquette render scenes/stairs.ron --set rise=200 --view right --size 800x800 -o stairs.png";

const VIEWS: [(&str, View); 7] = [
    ("home", View::Home),
    ("front", View::Front),
    ("back", View::Back),
    ("left", View::Left),
    ("right", View::Right),
    ("top", View::Top),
    ("bottom", View::Bottom),
];

/// Draw a picture of a scene, without a window
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Render {
    /// Where to write it
    #[arg(short, long, value_name = "OUT.png")]
    output: PathBuf,
    /// The side that it is seen from
    #[arg(long, default_value = VIEWS[0].0, value_parser = PossibleValuesParser::new(VIEWS.map(|it| it.0)).map(view))]
    view: View,
    /// In pixels
    #[arg(long, value_name = "WIDTHxHEIGHT", default_value = "1280x800", value_parser = size)]
    size: [usize; 2],
    #[command(flatten)]
    input: Input,
}

impl Render {
    pub fn run(self) -> Result<(), Failure> {
        extension_among(&self.output, &["png"])?;
        let session = self.input.open()?;
        session.verdict()?;
        Ok(Picture::new(&session.model, self.view, self.size).write(&self.output)?)
    }
}

fn view(name: String) -> View {
    VIEWS.iter().find(|known| known.0 == name).map_or(View::Home, |known| known.1)
}

fn size(text: &str) -> Result<[usize; 2], String> {
    let side = |text: &str| text.trim().parse().ok().filter(|side| (1..=Picture::LARGEST).contains(side));
    let size = text.split_once(['x', 'X', '×']).and_then(|(width, height)| Some([side(width)?, side(height)?]));
    size.ok_or_else(|| format!("write it like 1280x800, with up to {} pixels a side", Picture::LARGEST))
}
