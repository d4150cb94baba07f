//! Whatever a file says stays text, in every output.

use anstream::adapter::strip_str;
use corrigenda_audit::plot::{Axis, Fill, Panel, Plot, Raster, Role, Shape};
use corrigenda_audit::{Evidence, PaperAudit, Prose};
use corrigenda_expr::Expr;
use corrigenda_report::{Unreadable, explain, html, json, junit, markdown, text};
use pulldown_cmark::{Event, Options, Parser};
use quick_junit::Report;
use serde_json::Value;

use crate::audit;

const MARKUP: [&str; 8] = [
    r#"</title></svg></math><b id="x" title='y'>&amp;]]><!--"#,
    "# *a* _b_ `c` ``d [e](f) ![g](h) ~~i~~ $j$ | <k> \\ #",
    "1. {{ 1 + 1 }} {% raw %}",
    "- a\n\n    b\n===",
    "> a",
    "---",
    "\u{1b}[31mred\u{7}\u{9b}2J\r",
    "a\u{202e}b\u{ffff}\0",
];

/// A paper with `words` in every place that takes free text.
fn paper(words: &str) -> [PaperAudit; 1] {
    let file = "
        format: 1
        id: WORDS
        models: {WORDS: {says: WORDS, state: [x], parameters: [r], map: {x: r*x}}}
        title: WORDS
        authors: [WORDS]
        published: WORDS
        doi: WORDS
        notes: WORDS
        causes: {WORDS: {title: WORDS, says: WORDS, impact: conclusion}}
        claims:
          - id: WORDS
            where: WORDS
            says: WORDS
            model: WORDS
            cause: WORDS
            damaged: WORDS
            headline: true
            value: {of: 1/2, printed: 0.7}
            readings: [{says: WORDS, value: {of: 1/3, printed: 0.7}}]
            correction: {says: WORDS, value: {of: 1/2, printed: 0.5}}
          - {id: open, where: WORDS, says: WORDS, not_checkable: WORDS}";
    let escaped: String = words.chars().map(|c| format!("\\u{:04x}", u32::from(c))).collect();
    let quoted = format!("\"{escaped}\"");
    let mut paper = audit(words, &file.replace("WORDS", &quoted));

    let (own, prose) = (|| words.to_owned(), || Prose::from(words));
    let raster = Raster::new(1, vec![0], vec![(own(), Fill::Alert)]);
    let panel = Panel::new(Axis::spanning(words, [0.0, 1.0]), Axis::spanning(words, [0.0, 1.0]))
        .layer(words, Role::Guide, Shape::Raster(raster))
        .layer(words, Role::Printed, Shape::Vertical(0.5));
    let finding = &mut paper.claims[0].finding;
    (finding.summary, finding.printed, finding.computed) = (own(), Some(own()), Some(own()));
    finding.evidence = vec![
        Evidence::Note { text: prose().then(" ").then(Expr::name(words)) },
        Evidence::Facts { title: own(), items: vec![(own(), prose())] },
        Evidence::Table { title: own(), header: vec![own()], rows: vec![vec![prose()]] },
        Evidence::Plot { plot: Plot::new(words, vec![panel]) },
    ];
    [paper]
}

/// Requires the same `structure` with markup as with a harmless word.
#[track_caller]
fn assert_same_structure<T: PartialEq + std::fmt::Debug>(structure: impl Fn(&[PaperAudit]) -> T) {
    let harmless = structure(&paper("word"));
    for words in MARKUP {
        assert_eq!(structure(&paper(words)), harmless, "{words:?}");
    }
}

#[test]
fn in_html() {
    // Each tag, with its count of quotation marks: an attribute that was broken open adds some.
    assert_same_structure(|papers| {
        let page = html(papers).unwrap();
        let tags = page.split('<').filter_map(|part| Some(part.split_once('>')?.0));
        let shape =
            |tag: &str| (tag.split(' ').next().unwrap().to_owned(), tag.matches('"').count());
        tags.map(shape).collect::<Vec<_>>()
    });
    let page = html(&paper(MARKUP[0])).unwrap();
    assert!(
        page.contains("&amp;amp;") && !page.contains("\"&amp;]]") && !page.contains(";&amp;]]")
    );
}

#[test]
fn in_markdown() {
    let events = |papers: &[PaperAudit]| -> Vec<Event<'static>> {
        Parser::new_ext(
            &markdown(papers),
            Options::all() - Options::ENABLE_SMART_PUNCTUATION - Options::ENABLE_HEADING_ATTRIBUTES,
        )
        .map(Event::into_static)
        .collect()
    };
    assert_same_structure(|papers| {
        let markup = events(papers).into_iter().filter(|event| !matches!(event, Event::Text(_)));
        markup
            .map(|event| if let Event::Code(_) = event { None } else { Some(event) })
            .collect::<Vec<_>>()
    });
    let words = events(&paper(MARKUP[1])).into_iter().filter_map(|event| match event {
        Event::Text(text) => Some(text.into_string()),
        _ => None,
    });
    assert!(words.collect::<String>().starts_with(&format!("Draft erratum: {}", MARKUP[1])));
}

#[test]
fn in_the_terminal() {
    assert_same_structure(|papers| {
        let styled = text(papers) + &explain(papers);
        let plain = strip_str(&styled).to_string();
        assert!(!plain.contains('\u{202e}'));
        (styled.matches(char::is_control).count(), styled.len() - plain.len())
    });
}

#[test]
fn in_junit() {
    for words in MARKUP {
        let errors = [Unreadable { file: words.to_owned(), message: words.to_owned() }];
        let xml = junit(&paper(words), &errors);
        assert!(!xml.contains(|c: char| (c.is_control() && c != '\n') || c == '\u{ffff}'));
        let report = Report::deserialize_from_str(&xml).unwrap();
        assert_eq!((report.test_suites.len(), report.tests, report.failures), (2, 3, 1));
    }
    let report = Report::deserialize_from_str(&junit(&paper(MARKUP[0]), &[])).unwrap();
    assert_eq!(report.test_suites[0].test_cases[0].name.as_str(), MARKUP[0]);
}

#[test]
fn in_json() {
    for words in MARKUP {
        let document: Value = serde_json::from_str(&json(&paper(words), &[])).unwrap();
        assert_eq!(document["papers"][0]["claims"][0]["summary"], words);
    }
}

#[test]
fn in_the_command_that_checks_again() {
    let draft = markdown(&paper("-it's $HOME"));
    assert!(
        draft.contains(r"corrigenda check './-it'\''s $HOME' --claim='-it'\''s $HOME'"),
        "{draft}"
    );
}
