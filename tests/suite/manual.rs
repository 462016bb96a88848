//! What the manual shows is true. The editor's tests replay its tutorials.

use std::path::PathBuf;

use maquette::format::parse_scene;

use crate::support::{Desk, Subject, files_below, in_project};

fn pages() -> Vec<(PathBuf, String)> {
    let files = files_below(&in_project("docs"), "md").into_iter().chain([in_project("README.md")]);
    files.map(|file| (file.clone(), std::fs::read_to_string(file).unwrap())).collect()
}

#[test]
fn its_commands_and_those_in_the_help_run() {
    let desk = Desk::new();
    let help = desk.run("--help").out;
    let verbs =
        help.lines().skip_while(|line| *line != "Commands:").skip(1).map_while(|line| line.split_whitespace().next());
    let helps = verbs.map(|verb| desk.run(&format!("help {verb}")).out);
    let texts = Vec::from_iter(helps.chain(pages().into_iter().map(|page| page.1)));
    let lines = texts.iter().flat_map(|text| text.lines()).filter_map(|line| line.trim().strip_prefix("maquette "));
    // The others need a file of the user's, or a window.
    let needs_nothing =
        |line: &&str| line.contains(" scenes/") || line.starts_with("example") || line.starts_with("completions");
    let examples = Vec::from_iter(lines.filter(needs_nothing).filter_map(|line| line.split(" > ").next()));
    assert!(examples.len() > 30);
    for example in examples {
        assert_eq!(desk.run(example).status, 0, "{example}");
    }
}

#[test]
fn its_scenes_hold_and_its_pieces_of_scenes_can_be_read() {
    const SURROUNDINGS: [&str; 4] = ["@", "model: (@)", "model: (params: {@})", "model: (constraints: {@})"];
    let pages = pages();
    let blocks =
        pages.iter().flat_map(|(_, text)| text.split("```ron\n").skip(1)).filter_map(|it| it.split("```").next());
    let (scenes, pieces): (Vec<_>, Vec<_>) = blocks.partition(|block| block.starts_with("Scene("));
    assert!(scenes.len() > 1 && pieces.len() > 5);
    for scene in scenes {
        Subject::open(scene).assert_holds();
    }
    for piece in pieces {
        let reads = |around: &&str| {
            parse_scene(&format!("Scene(format: 1, {})", around.replace('@', piece)), "".as_ref()).is_ok()
        };
        assert!(SURROUNDINGS.iter().any(reads), "{piece}");
    }
}

#[test]
fn its_first_scene_is_laid_out_as_saving_does() {
    let manual = std::fs::read_to_string(in_project("docs/scenes.md")).unwrap();
    let text = manual.split("```ron\n").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(Subject::open(text).text(), text);
}

#[test]
fn its_links_lead_to_pages_and_headings() {
    let anchor = |heading: &str| {
        let kept =
            heading.trim_start_matches('#').trim().chars().filter(|it| it.is_alphanumeric() || " -".contains(*it));
        String::from_iter(kept).to_lowercase().replace(' ', "-")
    };
    for (file, text) in pages() {
        let links = text.split("](").skip(1).filter_map(|rest| rest.split(')').next());
        // The packaged crate has no pictures.
        let is_at_hand =
            |link: &&str| !link.contains("://") && (!link.ends_with(".png") || in_project("docs/images").exists());
        for link in links.filter(is_at_hand) {
            let (name, heading) = link.split_once('#').unwrap_or((link, ""));
            let target =
                std::fs::read(if name.is_empty() { file.clone() } else { file.with_file_name(name) }).expect(link);
            let has_it =
                String::from_utf8_lossy(&target).lines().any(|line| line.starts_with('#') && anchor(line) == heading);
            assert!(heading.is_empty() || has_it, "{link} in {}", file.display());
        }
    }
}
