//! `cargo xtask new-paper ID`.

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use corrigenda::write_atomically;

use xtask::Outcome;

use crate::cargo;

pub(crate) fn run(id: &str) -> Outcome {
    let is_plain = |c: char| c.is_ascii_lowercase() || c.is_ascii_digit() || c == '-';
    if !id.starts_with(|c: char| c.is_ascii_lowercase())
        || id.ends_with('-')
        || !id.chars().all(is_plain)
    {
        return Err(
            "an id starts with a lower-case letter, and has only those, digits and inner hyphens"
                .into(),
        );
    }
    let folder = Path::new("papers").join(id);
    if folder.exists() || fs::read_to_string("Cargo.lock")?.contains(&format!("name = \"{id}\"")) {
        return Err(format!("the name `{id}` is taken").into());
    }
    // Half a crate would break every cargo command in the workspace.
    scaffold(id, &folder).inspect_err(|_| drop(fs::remove_dir_all(&folder)))?;
    eprintln!(
        "Now write the paper in {0}/paper.yaml and its model in {0}/src/lib.rs.\n\
         `INSTA_UPDATE=always cargo test` then records its findings in snapshots/{id}.snap; read them.",
        folder.display()
    );
    Ok(())
}

fn scaffold(id: &str, folder: &Path) -> Outcome {
    let library = id.replace('-', "_");
    for (name, template) in [
        ("Cargo.toml".to_owned(), include_str!("../scaffold/Cargo.toml.in")),
        ("src/lib.rs".to_owned(), include_str!("../scaffold/lib.rs")),
        (format!("tests/{library}_paper.rs"), include_str!("../scaffold/test.rs")),
    ] {
        write_atomically(
            &folder.join(name),
            &template.replace("PAPER-ID", id).replace("paper_id", &library),
        )?;
    }
    if corrigenda::run(["corrigenda", "new", "--id", id, &format!("papers/{id}/paper.yaml")])
        != ExitCode::SUCCESS
    {
        return Err("the paper file could not be written".into());
    }
    // The first snapshot. With --workspace, the build is the one that `cargo test` reuses.
    let mut test = cargo::command(&["test", "--workspace", "--test", &format!("{library}_paper")]);
    cargo::finish(test.env("INSTA_UPDATE", "always"))
}
