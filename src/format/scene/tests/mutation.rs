use fastrand::Rng;

use super::token::{Kind, Tokens};
use super::*;

const SPLINTERS: [&str; 24] = [
    "(", ")", "[", "]", "{", "}", ",", ":", "\"", "\\", "/", "/*", "*/", "//", "\n", "\r", " ", "r#", "ü", "-", "e9",
    "Some(", "#!", "\u{2028}",
];

fn comments(text: &str) -> Vec<&str> {
    let tokens = Tokens::new(text).filter(|token| token.kind == Kind::Comment);
    let mut comments: Vec<_> = tokens.map(|token| token.of(text).trim_end()).collect();
    comments.sort_unstable();
    comments
}

fn mutate(text: &mut String, random: &mut Rng) {
    let mut stretch = || {
        let start = text.floor_char_boundary(random.usize(..=text.len()));
        start..text.floor_char_boundary(start + random.usize(..30))
    };
    let (target, other) = (stretch(), stretch());
    let copied = text[other].to_owned();
    match random.u8(..4) {
        0 => text.replace_range(target, ""),
        1 => text.insert_str(target.start, &copied),
        _ => text.insert_str(target.start, random.choice(SPLINTERS).unwrap()),
    }
}

#[test]
fn damaged_text_is_refused_or_saved_with_all_its_comments() {
    let mut random = Rng::with_seed(3);
    let mut accepted = 0;
    for _ in 0..20_000 {
        let mut text = SHED.to_owned();
        for _ in 0..random.u8(1..4) {
            mutate(&mut text, &mut random);
        }
        match parse_scene(&text, Path::new("t.ron")) {
            Ok((scene, _)) => {
                assert_eq!(comments(&saved(&scene)), comments(&with_plain_line_ends(&text)), "{text}");
                accepted += 1;
            }
            Err(error) => {
                let message = error.to_string();
                assert!(message.len() < 300 && !message.contains('\n') && !message.starts_with("t.ron: "), "{message}");
            }
        }
    }
    assert!(accepted > 1000, "only {accepted} mutations were scenes");
}

#[test]
fn a_comment_between_any_two_tokens_is_kept() {
    let with_defaults = SHED.replace("true", "false").replace("\"1 m\"", "Some(\"1 m\")");
    let mut random = Rng::with_seed(4);
    for round in 0..2000 {
        let original = if round % 2 == 0 { SHED } else { &with_defaults };
        let mut text = original.to_owned();
        let mut want = comments(original).len();
        let starts: Vec<_> = Tokens::new(original).map(|token| token.start).collect();
        for &start in starts.iter().rev() {
            if random.u8(..20) == 0 {
                text.insert_str(start, random.choice(["// a\n", "/* b */", "/* c\n*/", "\n\n// d\n\n"]).unwrap());
                want += 1;
            }
        }
        let saved = saved(&read(&text));
        assert_eq!(comments(&saved).len(), want);
        assert_eq!(comments(&saved), comments(&text));
    }
}
