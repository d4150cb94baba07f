//! A law that is not the Hamiltonian's best point may still give the optimal control: as a feedback from
//! the state, through a relation that holds on the optimal path alone, or where the optimum is only a
//! stationary point of the Hamiltonian, as it can be in discrete time.

use corrigenda_control::{Course, Departure};

use super::conditions::Cut;
use super::occurrence::{Probe, Seen, Tally};
use super::printed::resolving;

const UNPLACED: &str = "It is not the Hamiltonian's best point for every state and costate, but may be the optimal control. On the best path found it is nowhere clearly wrong, and at some step it is off only slightly or the search does not place the control well enough to tell.";
const ON_BOUNDS: &str = "It gives the best control found at every step of that path, but that control is mostly or always on a bound, which says little of the formula. For other states or costates it is not the Hamiltonian's best point.";
const BETWEEN_BOUNDS: &str = "It gives the best control found wherever that is between its bounds, but not at every step at which it is on one.";
const OFF_THE_EDGE: &str =
    "It gives the best control found except at steps where the domain's edge holds that back.";

impl Probe<'_> {
    /// What was seen of a law along feasible paths, set against the best control itself.
    pub(super) fn reconciled(&self, seen: Seen) -> Seen {
        let is_feedback = self.is_feedback();
        let is_open = match seen {
            Seen::Fails(_) => true,
            Seen::Uncertified | Seen::Agrees(Tally { paths: 1.., .. }) => is_feedback,
            _ => false,
        };
        if !is_open || self.comparison.control().is_none() || !is_feedback && self.core.is_right {
            return seen;
        }
        let Some(course) = self.course() else { return seen };
        let mut departures = course.departures.iter();
        let departure = departures.clone().find(|it| it.is_interior).or(departures.next());
        match (seen, departure) {
            (Seen::Agrees(tally), _) => {
                let departs =
                    course.is_doubtful || departure.is_some_and(|it| it.is_interior || self.is_cut);
                Seen::Agrees(Tally { departs, ..tally })
            }
            (seen, Some(_)) if !is_feedback => seen,
            (_, Some(Departure { is_interior: false, .. }))
                if self.is_bare && self.varies() && !course.interior.is_empty() =>
            {
                Seen::Doubtful(BETWEEN_BOUNDS)
            }
            (_, Some(_))
                if self.varies()
                    && !course.interior.is_empty()
                    && course.departures.iter().all(|it| it.is_on_edge) =>
            {
                Seen::Doubtful(OFF_THE_EDGE)
            }
            (Seen::Fails(mut exhibit), Some(&Departure { step, value, best, .. })) => {
                let [value, best] = [value, best].map(|it| resolving(it, value - best));
                exhibit.refutation = exhibit.refutation.note(format!(
                    "Nor is it a feedback for the best path found: at step {step} it gives {value}, and that path has {best}."
                ));
                Seen::Fails(exhibit)
            }
            (seen, Some(_)) => seen,
            (seen, None) if is_feedback => {
                let is_telling = !course.interior.is_empty()
                    || !self.is_cut && course.is_right_uncut
                    || self.comparison.cuts() == [Cut::Both];
                match is_telling || self.varies() {
                    true => following(course, is_telling),
                    false => seen,
                }
            }
            (seen, None) if course.interior.is_empty() || self.is_miscut(&course.interior) => seen,
            (_, None) => {
                following(course, 2 * course.interior.len() > self.survey.instance().steps())
            }
        }
    }

    pub(super) fn is_feedback(&self) -> bool {
        let printed = &self.comparison.printed;
        self.comparison.control().is_some()
            && !self.comparison.formula.costates.iter().any(|name| printed.mentions(name))
    }

    /// Whether it holds the state or the step.
    fn varies(&self) -> bool {
        let model = &self.comparison.formula.problem.model;
        model.state.iter().chain(&model.step()).any(|name| self.comparison.printed.mentions(name))
    }
}

/// For a law that is clearly wrong at no step of the best path.
fn following(course: &Course, is_telling: bool) -> Seen {
    match (course.is_doubtful, is_telling) {
        (true, _) => Seen::Doubtful(UNPLACED),
        (false, false) => Seen::Doubtful(ON_BOUNDS),
        (false, true) => Seen::FollowsBest,
    }
}
