//! One paper as the page shows it.

use corrigenda_audit::{About, ClaimAudit, FigureAudit, Impact, PaperAudit, Verdict};
use serde::Serialize;

use super::anchor::Anchor;
use super::claim::{ClaimView, Mention};
use super::setting::Setting;
use crate::math::{Html, Vocabulary};
use crate::outline::{Group, Outline, own_claims, supplements, tally};
use crate::plot::{self, Picture};
use crate::{Error, wording};

/// The further claims of a finding start folded, so that it can be taken in as one.
const OPEN_CLAIMS: usize = 2;

#[derive(Serialize)]
pub(super) struct PaperView<'a> {
    anchor: &'a Anchor,
    number: usize,
    about: &'a About,
    notes: Option<Html>,
    file: &'a str,
    tally: Option<String>,
    headlines: Vec<Mention<'a>>,
    settings: Vec<Setting<'a>>,
    pub(super) impacts: Vec<ImpactView<'a>>,
    figures: Vec<FigureView<'a>>,
    verdicts: Vec<VerdictView<'a>>,
    supplements: Vec<ClaimView<'a>>,
}

/// The findings of one impact.
#[derive(Serialize)]
pub(super) struct ImpactView<'a> {
    pub(super) impact: Option<Impact>,
    heading: &'static str,
    pub(super) findings: Vec<FindingView<'a>>,
}

#[derive(Serialize)]
pub(super) struct FindingView<'a> {
    #[serde(flatten)]
    pub(super) entry: Entry<'a>,
    says: Option<Html>,
    claims: Vec<ClaimView<'a>>,
}

/// What an index needs to know of a finding.
#[derive(Clone, Serialize)]
pub(super) struct Entry<'a> {
    anchor: Anchor,
    /// The paper's number, and the finding's within it.
    pub(super) paper: usize,
    ordinal: usize,
    paper_title: &'a str,
    title: Html,
    /// Where in the paper it does harm.
    places: Vec<&'a str>,
    /// What is wrong, where the title is no cause's and so does not say.
    summary: Option<Html>,
    tally: Option<String>,
    /// How many of its claims are false as printed.
    pub(super) discrepancies: usize,
}

/// The claims with one verdict.
#[derive(Serialize)]
struct VerdictView<'a> {
    verdict: Verdict,
    anchor: Anchor,
    count: usize,
    /// Those that stand under a finding.
    elsewhere: Vec<Mention<'a>>,
    claims: Vec<ClaimView<'a>>,
}

#[derive(Serialize)]
struct FigureView<'a> {
    anchor: Anchor,
    place: &'a str,
    caption: Option<Html>,
    assumed: &'a [String],
    picture: Option<Picture>,
    /// Why there is no picture.
    excuse: Option<&'a str>,
}

impl<'a> PaperView<'a> {
    pub(super) fn new(
        paper: &'a PaperAudit,
        anchor: &'a Anchor,
        number: usize,
    ) -> Result<Self, Error> {
        let (outline, words) = (Outline::of(paper), &Vocabulary::of(paper));
        let views = |claims: &mut dyn Iterator<Item = &'a ClaimAudit>| {
            claims
                .map(|claim| ClaimView::new(paper, anchor, claim, words))
                .collect::<Result<Vec<_>, _>>()
        };
        let mention = |claim| Mention::new(anchor, claim, words);
        let mut ordinals = 1..;
        let mut impacts = Vec::new();
        for (impact, groups) in outline.by_impact() {
            let findings = groups.iter().zip(&mut ordinals).map(|(group, ordinal)| {
                let mut claims = views(&mut group.claims.iter().copied())?;
                let open = group.discrepancies().clamp(1, OPEN_CLAIMS);
                for (index, (claim, repeats)) in claims.iter_mut().zip(group.repeats()).enumerate()
                {
                    claim.is_open |= index < open;
                    claim.repeats = repeats;
                }
                let says = group
                    .cause
                    .and_then(|cause| cause.says.as_deref())
                    .map(|says| words.text(says));
                let entry = Entry::new(anchor, (number, &paper.about), ordinal, group, words);
                Ok(FindingView { entry, says, claims })
            });
            let findings = findings.collect::<Result<_, Error>>()?;
            impacts.push(ImpactView { impact, heading: wording::impact_heading(impact), findings });
        }
        let verdicts = Verdict::ALL.iter().map(|&verdict| {
            let has_it = |claim: &&ClaimAudit| claim.finding.verdict == verdict;
            let grouped = outline.groups.iter().flat_map(|group| group.claims.iter().copied());
            Ok(VerdictView {
                verdict,
                anchor: anchor.part("verdict", &verdict.name().replace('_', "-")),
                count: own_claims(paper).filter(has_it).count(),
                elsewhere: grouped.filter(has_it).map(mention).collect(),
                claims: views(&mut outline.rest.iter().copied().filter(has_it))?,
            })
        });
        let models = paper.models.iter().map(|model| Setting::of_model(anchor, model, words));
        let problems = paper.problems.iter().map(|problem| Setting::of_problem(anchor, problem));
        let figures = paper.figures.iter().map(|figure| FigureView::new(anchor, figure, words));
        Ok(Self {
            anchor,
            number,
            about: &paper.about,
            notes: paper.about.notes.as_deref().map(|notes| words.text(notes)),
            file: &paper.file,
            tally: tally(own_claims(paper), "claim"),
            headlines: paper.claims.iter().filter(|claim| claim.headline).map(mention).collect(),
            settings: models.chain(problems).collect(),
            impacts,
            figures: figures.collect::<Result<_, _>>()?,
            verdicts: verdicts.collect::<Result<_, Error>>()?,
            supplements: views(&mut supplements(paper))?,
        })
    }
}

impl<'a> Entry<'a> {
    fn new(
        paper: &Anchor,
        (number, about): (usize, &'a About),
        ordinal: usize,
        group: &Group<'a>,
        words: &Vocabulary,
    ) -> Self {
        let first = group.claims[0];
        let (anchor, title) = match group.cause {
            Some(cause) => (paper.part("finding", &cause.id), cause.title.clone()),
            None => {
                let (place, verdict) = (wording::place(first), first.finding.verdict);
                (paper.part("discrepancy", &first.id), format!("{place} is {verdict}"))
            }
        };
        let mut places = Vec::new();
        for claim in &group.claims {
            let place = claim.place.as_deref().filter(|place| !places.contains(place));
            places.extend(place.filter(|_| claim.finding.verdict != Verdict::Confirmed));
        }
        Self {
            anchor,
            paper: number,
            ordinal,
            paper_title: &about.short_title,
            title: words.text(&title),
            places,
            tally: tally(group.claims.iter().copied(), "claim"),
            discrepancies: group.discrepancies(),
            summary: group.cause.is_none().then(|| words.text(&first.finding.summary)),
        }
    }
}

impl<'a> FigureView<'a> {
    fn new(paper: &Anchor, figure: &'a FigureAudit, words: &Vocabulary) -> Result<Self, Error> {
        Ok(Self {
            anchor: paper.part("figure", &figure.id),
            place: figure.place.as_deref().unwrap_or(&figure.id),
            caption: figure.caption.as_deref().map(|caption| words.text(caption)),
            assumed: &figure.assumed,
            picture: figure.plot.as_ref().ok().map(|plot| plot::draw(plot, words)).transpose()?,
            excuse: figure.plot.as_ref().err().map(String::as_str),
        })
    }
}
