use fastrand::Rng;

use super::*;

const WORDS: [&str; 14] = ["", "0", "-1", "1", "3", "1e15", "1e-300", "NaN", "99999", "80020000", "ü", ",", "\n", "\""];

fn mutate(bytes: &mut Vec<u8>, random: &mut Rng) {
    let is_in_word = |byte: &u8| byte.is_ascii_alphanumeric() || b".-".contains(byte);
    let mut word = || {
        let at = random.usize(..=bytes.len());
        let (before, after) = bytes.split_at(at);
        at - before.iter().rev().take_while(|it| is_in_word(it)).count()
            ..at + after.iter().take_while(|it| is_in_word(it)).count()
    };
    let (target, other) = (word(), word());
    let new = match random.u8(..8) {
        0 => return bytes.truncate(target.start),
        1 => vec![random.u8(..); target.len().max(1)],
        2 => bytes[target.start.min(other.start)..target.end.max(other.end)].to_vec(),
        3 | 4 => bytes[other].to_vec(),
        _ => random.choice(WORDS).unwrap().into(),
    };
    bytes.splice(target, new);
}

fn survives(format: ImportFormat, sample: impl Into<Vec<u8>>, rounds: u64) {
    let (sample, mut accepted) = (sample.into(), 0);
    for seed in 0..rounds {
        let (mut random, mut bytes) = (Rng::with_seed(seed), sample.clone());
        (0..random.u8(1..4)).for_each(|_| mutate(&mut bytes, &mut random));
        match parse(&bytes, format, &ImportOptions::default()) {
            Ok(Imported { scene, .. }) => {
                let text = crate::format::scene_text(&scene);
                assert!(
                    crate::format::parse_scene(&text, Path::new("t")).is_ok_and(|it| Model::new(it.0).is_ok()),
                    "{seed}"
                );
                accepted += 1;
            }
            Err(fault) => assert!(!fault.cause.is_empty() && !fault.cause.contains('\n'), "{seed}: {fault:?}"),
        }
    }
    assert!((rounds / 50..rounds).contains(&accepted), "{accepted} were accepted");
}

#[test]
fn a_damaged_drawing_is_a_scene_or_a_message() {
    survives(ImportFormat::Dxf, drawings::sample(), 2000);
}

#[test]
fn so_is_a_damaged_mesh() {
    survives(ImportFormat::Stl, meshes::binary(&meshes::cube()), 2000);
    survives(ImportFormat::Stl, meshes::text(&meshes::cube()), 2000);
    survives(ImportFormat::Obj, meshes::ELL, 2000);
}

#[test]
fn so_is_a_damaged_table() {
    for sample in [tables::SELIG, tables::LEDNICER, "Title\nname;x (cm);y\na;0;0\nb;1,5;2\"\nc;3;1\n"] {
        survives(ImportFormat::Points, sample, 3000);
    }
}

#[test]
fn so_is_a_damaged_solvespace_model() {
    survives(ImportFormat::SolveSpace, solvespace::drilled_plate(), 1500);
}
