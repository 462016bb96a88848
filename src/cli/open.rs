//! `maquette [FILE]`

use std::path::PathBuf;

use super::Failure;

pub fn editor(_file: Option<PathBuf>) -> Result<(), Failure> {
    Err(Failure::BadInput("this maquette was built without the editor; `maquette solve FILE` works without it".into()))
}
