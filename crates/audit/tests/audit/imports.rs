//! The crate's files import each other without a circle, and the gate knows no family of claims.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module's path from the crate's root.
type Module = Vec<String>;

fn sources(folder: &Path, module: &Module, found: &mut BTreeMap<Module, String>) {
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let own = if matches!(stem, "mod" | "lib") {
            module.clone()
        } else {
            [module.clone(), vec![stem.into()]].concat()
        };
        if path.is_dir() {
            sources(&path, &own, found);
        } else if stem != "tests" {
            let text = fs::read_to_string(&path).unwrap();
            let product = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let code = product.lines().map(|line| line.split("//").next().unwrap());
            found.insert(own, code.collect::<Vec<_>>().join(" "));
        }
    }
}

/// The paths that a `use` tree at the start of `text` spells out, and the text after it.
fn spelled<'t>(prefix: &Module, text: &'t str) -> (Vec<Module>, &'t str) {
    let text = text.trim_start();
    if let Some(mut rest) = text.strip_prefix('{') {
        let mut paths = Vec::new();
        loop {
            let (more, after) = spelled(prefix, rest);
            paths.extend(more);
            let end = after.find([',', '}']).unwrap();
            rest = &after[end + 1..];
            if after[end..].starts_with('}') {
                return (paths, rest);
            }
        }
    }
    let (word, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && c != '_').unwrap_or(text.len()));
    let path = match word {
        "" => return (Vec::new(), rest),
        "crate" => Vec::new(),
        "self" => prefix.clone(),
        "super" => prefix[..prefix.len() - 1].to_vec(),
        _ => [prefix.clone(), vec![word.into()]].concat(),
    };
    rest.strip_prefix("::").map_or_else(|| (vec![path.clone()], rest), |rest| spelled(&path, rest))
}

fn paths(module: &Module, code: &str, starts: &[&str]) -> Vec<Module> {
    let places = starts.iter().flat_map(|start| code.match_indices(start));
    let places = places.filter(|(at, _)| !code[..*at].ends_with("::"));
    places
        .flat_map(|(at, start)| {
            spelled(module, &code[at + if start.ends_with(' ') { start.len() } else { 0 }..]).0
        })
        .collect()
}

/// Each file with those that it imports from. A re-export counts as the file that defines the item.
fn imports() -> BTreeMap<Module, BTreeSet<Module>> {
    let mut files = BTreeMap::new();
    sources(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src"), &Vec::new(), &mut files);
    let holder = |path: &Module| {
        (0..=path.len())
            .rev()
            .map(|end| path[..end].to_vec())
            .find(|module| files.contains_key(module))
            .unwrap()
    };
    let definer = |path: Module| {
        let module = holder(&path);
        let exports = paths(&module, &files[&module], &["pub use ", "pub(crate) use "]);
        let export = exports.iter().find(|export| export.last() == path.get(module.len()));
        export.map_or(module, holder)
    };
    let imported = |(module, code): (&Module, &String)| {
        let used = paths(module, code, &["crate::", "super::"]).into_iter().map(definer);
        (module.clone(), used.filter(|other| other != module).collect())
    };
    files.iter().map(imported).collect()
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    let mut left = imports();
    assert!(left[&vec!["auditor".to_owned()]].contains(&vec!["check".to_owned()]));
    loop {
        let known = left.clone();
        left.retain(|module, used| {
            used.iter().any(|other| known.contains_key(other))
                && known.values().any(|used| used.contains(module))
        });
        if left.len() == known.len() {
            break;
        }
    }
    assert_eq!(left.keys().map(|module| module.join("::")).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn the_gate_imports_no_family_of_claims() {
    for (module, used) in
        imports().iter().filter(|(module, _)| module.starts_with(&["gate".into()]))
    {
        let is_family =
            |name: &String| ["theorems", "long_run", "control"].contains(&name.as_str());
        assert!(!used.iter().filter_map(|other| other.first()).any(is_family), "{module:?}");
    }
}
