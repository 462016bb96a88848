//! `maquette [FILE]`

use std::path::PathBuf;

use super::Failure;

#[cfg(feature = "editor")]
pub fn editor(file: Option<PathBuf>) -> Result<(), Failure> {
    maquette::editor::run(file).map_err(|error| Failure::BadInput(error.to_string()))
}

#[cfg(not(feature = "editor"))]
pub fn editor(_file: Option<PathBuf>) -> Result<(), Failure> {
    Err(Failure::BadInput("this maquette was built without the editor; `maquette solve FILE` works without it".into()))
}
