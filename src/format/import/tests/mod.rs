mod drawings;
mod meshes;
mod mutation;
mod solvespace;
mod tables;

use nalgebra::Point3;

use super::*;
use crate::model::scene::{Entry, Solid};
use crate::model::{Amendment, Command, Model};

struct Outcome {
    model: Model,
    imported: Imported,
}

fn read_with(bytes: impl AsRef<[u8]>, format: ImportFormat, options: &ImportOptions) -> Outcome {
    let imported = parse(bytes.as_ref(), format, options).unwrap();
    let text = crate::format::scene_text(&imported.scene);
    let model = Model::new(crate::format::parse_scene(&text, Path::new("new.ron")).unwrap().0).unwrap();
    assert!(model.conflicts().is_empty() && model.mended().is_empty());
    assert!(imported.left_out.iter().all(|what| text.contains(what.as_str())));
    Outcome { model, imported }
}

fn read(bytes: impl AsRef<[u8]>, format: ImportFormat) -> Outcome {
    read_with(bytes, format, &ImportOptions::default())
}

fn refusal(bytes: impl AsRef<[u8]>, format: ImportFormat) -> String {
    parse(bytes.as_ref(), format, &ImportOptions::default()).unwrap_err().in_file(Path::new("f")).to_string()
}

#[track_caller]
fn assert_near(got: f64, want: f64, share: f64) {
    assert!((got - want).abs() <= share * want.abs(), "got {got}, want {want}");
}

impl Outcome {
    fn points(&self) -> Vec<Point3<f64>> {
        self.model.geometries().filter_map(|id| self.model.net().position(self.model.geometry(id).thing)).collect()
    }

    #[track_caller]
    fn has_points(&self, wanted: &[[f64; 3]]) {
        let points = self.points();
        for &want in wanted {
            assert!(points.iter().any(|it| (it - Point3::from(want)).norm() < 1e-7), "no {want:?} in {points:?}");
        }
    }

    fn volume(&self) -> f64 {
        let solids = self.model.solids().map(|id| self.model.solid(id)).filter(|solid| !solid.is_used_up);
        solids.map(|solid| solid.body.unwrap().volume()).sum()
    }

    /// That of the closed contours in a feature.
    fn area(mut self, feature: &str) -> f64 {
        let (profile, height) = (feature.into(), Some("1".into()));
        let slab = Entry::from(Solid::Extrude { profile, height, up_to: None, both_sides: false, draft: None });
        self.model.apply(Command::Amend(Amendment::new("").put(&".slab".into(), slab).clone())).unwrap();
        self.volume()
    }

    fn set(&mut self, name: &str, value: f64) -> &mut Self {
        self.model.apply(Command::Set(self.model.find_parameter(name).unwrap(), value.to_string().into())).unwrap();
        self
    }
}
