//! Names as mathematicians write them: `alpha1` is α₁, and `x_star` is x*.

const GREEK: [(&str, char); 25] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("eps", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("omicron", 'ο'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
];

/// A name taken apart.
#[derive(Debug, PartialEq, Eq)]
pub(super) struct Spelling {
    pub(super) stem: String,
    pub(super) subscripts: Vec<String>,
    pub(super) is_starred: bool,
}

impl Spelling {
    pub(super) fn of(name: &str) -> Self {
        let mut parts: Vec<&str> = name.split('_').collect();
        if parts.contains(&"") || !parts[0].starts_with(char::is_alphabetic) {
            return Self { stem: name.to_owned(), subscripts: Vec::new(), is_starred: false };
        }
        let is_starred = parts.len() > 1 && parts.pop_if(|last| *last == "star").is_some();
        let stem = parts[0].trim_end_matches(|c: char| c.is_ascii_digit());
        parts[0] = &parts[0][stem.len()..];
        let subscripts = parts.into_iter().filter(|part| !part.is_empty()).map(letter).collect();
        Self { stem: letter(stem), subscripts, is_starred }
    }

    /// Whether it could be taken for a product if a factor stood right beside it.
    pub(super) fn is_word(&self) -> bool {
        self.stem.chars().count() > 1
    }
}

/// The Greek letter that `word` spells, if any.
fn letter(word: &str) -> String {
    let spelt =
        GREEK.iter().find(|(name, _)| word.eq_ignore_ascii_case(name) && word[1..] == name[1..]);
    match spelt {
        Some((_, letter)) if word.starts_with(char::is_uppercase) => {
            letter.to_uppercase().collect()
        }
        Some((_, letter)) => letter.to_string(),
        None => word.to_owned(),
    }
}
