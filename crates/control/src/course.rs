//! A printed law beside the best control itself, at every step of the best path.

use corrigenda_expr::Interval;

use crate::instance::Trajectory;
use crate::optimum::Optimum;
use crate::response::Law;
use crate::survey::Survey;

/// A difference is clear once it is this many times the measured errors.
const CLEAR: f64 = 10.0;
/// One below this part of the control may come from a coefficient that is printed to five digits.
const ROUNDED: f64 = 1e-5;
/// A law whose own error exceeds this part of the control's size is not seen to agree.
const VAGUE: f64 = 1e-3;
/// The costates' errors are this many times their change when the path is moved by its own.
const MOVES: f64 = 4.0;

/// A step at which a law clearly does not give the best control.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Departure {
    /// The step.
    pub step: usize,
    /// The law's value there.
    pub value: f64,
    /// The best control.
    pub best: f64,
    /// Whether that is between its bounds.
    pub is_interior: bool,
    /// Whether the path rests on the domain's edge at that step or the next.
    pub is_on_edge: bool,
}

/// How a law fares along a best path.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Course {
    /// The steps at which it is clearly wrong.
    pub departures: Vec<Departure>,
    /// Whether at some other step it is neither that nor right within a small error.
    pub is_doubtful: bool,
    /// The steps at which it is right and the control is between its bounds.
    pub interior: Vec<usize>,
    /// Whether at some step it is right without being cut off at a bound.
    pub is_right_uncut: bool,
}

impl Survey {
    /// The law on that one of the best paths which suits it most. A law without costates is also run as
    /// a policy, since it may lead to an optimum that the search has missed. One that is not `is_cut` is
    /// cut off at the bounds here. `None` if no best path was found.
    pub fn course(&self, law: &Law, is_cut: bool) -> Option<Course> {
        let best = if law.is_feedback { self.thorough_optimum() } else { self.optimum() }?;
        let instance = &self.instance;
        let mut course = self.along(law, is_cut, best, &best.path);
        if !best.stationary {
            // A path that has stalled is no measure of a law.
            course.is_doubtful = true;
            course.departures.retain(|_| !law.is_feedback);
        }
        let (part, top) = instance.moved_part(best);
        if course.departures.is_empty() || !law.is_feedback {
            // The plain search has not looked into the faint parts.
            course.is_doubtful |=
                !law.is_feedback && course.departures.is_empty() && part.is_outdone(&top.path, top);
            return Some(course);
        }
        let lead = |path: &Trajectory| {
            let value = part.follow(&path.controls).map_or(f64::NAN, |own| own.value);
            instance.sign() * (value - top.path.value)
        };
        let own = self.steered(law, &best.path).filter(|own| lead(own) >= -top.tolerance());
        let near = own.as_ref().and_then(|own| part.optimum_near(own));
        let near = near.filter(|near| near.stationary && lead(&near.path) >= -top.tolerance());
        if own.as_ref().is_some_and(|own| near.is_none() || lead(own) > top.tolerance()) {
            course = Course { is_doubtful: true, ..Course::default() };
        }
        let rivals = best.rivals.iter().map(|path| (best, path));
        let others = near.iter().map(|near| (near, &near.path)).chain(rivals);
        let mut others = others.map(|(best, path)| (self.along(law, is_cut, best, path), path));
        // A path may tie in `J` and still be worse.
        let suited =
            others.find(|(it, path)| it.departures.is_empty() && !part.is_outdone(path, top));
        Some(suited.map_or(course, |(other, _)| other))
    }

    /// The path on which the law sets its control, and the others are those of `best`.
    fn steered(&self, law: &Law, best: &Trajectory) -> Option<Trajectory> {
        let (instance, j) = (&self.instance, law.control);
        let ((d, m), (lower, upper)) = (instance.shape(), instance.bounds[j]);
        let policy = |n: usize, state: &[f64], controls: &mut [f64]| {
            controls.copy_from_slice(&best.controls[n * m..][..m]);
            if n >= instance.problem().sum_from {
                let input = [state, controls, &[n as f64], &vec![0.0; d]].concat();
                controls[j] = law.program.eval(&input)[0].clamp(lower, upper);
            }
        };
        instance.roll_out(policy).ok()
    }

    fn along(&self, law: &Law, is_cut: bool, best: &Optimum, path: &Trajectory) -> Course {
        let (instance, j) = (&self.instance, law.control);
        let ((d, m), (lower, upper)) = (instance.shape(), instance.bounds[j]);
        let costates = (!law.is_feedback).then(|| self.enclosed_costates(best, path));
        let scale = instance.control_scales(path)[j];
        let mut course = Course {
            is_doubtful: best.resolved < instance.steps || best.is_contested,
            ..Course::default()
        };
        for step in instance.problem().sum_from..best.resolved {
            let mut input = instance.surroundings(path, step);
            let (control, best) = (input[d + j], path.controls[step * m + j]);
            input.extend(
                (0..d).map(|i| {
                    costates.as_ref().map_or(Interval::point(0.0), |own| own[step + 1][i])
                }),
            );
            let value = law.program.eval(&input)[0];
            if !value.width().is_finite() {
                course.is_doubtful = true;
                continue;
            }
            let cut = |end: f64| if is_cut { end } else { end.clamp(lower, upper) };
            let taken = Interval::new(cut(value.lo()), cut(value.hi()));
            let (gap, is_interior) =
                (taken - control, lower < control.lo() && control.hi() < upper);
            if gap.contains(0.0) {
                course.is_doubtful |=
                    !instance.is_sharp(path, step, d + j) || taken.width() > VAGUE * scale;
                course.is_right_uncut |= (value - control).contains(0.0);
                course.interior.extend(is_interior.then_some(step));
            } else if gap.mid().abs()
                > (CLEAR * gap.width() / 2.0).max(ROUNDED * best.abs().min(scale))
            {
                let (value, edges) = (value.mid(), instance.programs.edges.len());
                let is_on_edge = path.rests.iter().skip(step * edges).take(2 * edges).any(|it| *it);
                course.departures.push(Departure { step, value, best, is_interior, is_on_edge });
            } else {
                course.is_doubtful = true;
            }
        }
        course
    }

    /// The costates of each step, widened by what the path's errors do to them.
    fn enclosed_costates(&self, best: &Optimum, path: &Trajectory) -> Vec<Vec<Interval>> {
        let (instance, (d, m)) = (&self.instance, self.instance.shape());
        let moved = |is_alternating: bool| {
            let mut moved = path.clone();
            for n in 0..=instance.steps {
                for (at, side) in instance.surroundings(path, n)[..d + m].iter().enumerate() {
                    let end =
                        if is_alternating && (n + at) % 2 == 0 { side.lo() } else { side.hi() };
                    match at.checked_sub(d) {
                        None => moved.states[n * d + at] = end,
                        Some(j) => moved.controls[n.min(instance.steps - 1) * m + j] = end,
                    }
                }
            }
            self.costates(&moved)
        };
        let (own, others) = (self.costates(path), [false, true].map(moved));
        // The edges' prices are only as exact as the barrier leaves the path.
        let share = if path.rests_on_edge() { best.precision } else { best.precision.powi(2) };
        let enclosed = |n: usize, i: usize| {
            let p = own[n][i];
            let moves: f64 = others.iter().map(|other| (other[n][i] - p).abs()).sum();
            let error = MOVES * moves + share * p.abs();
            if error.is_finite() {
                Interval::new(p - error, p + error)
            } else {
                Interval::UNDEFINED
            }
        };
        (0..own.len()).map(|n| (0..d).map(|i| enclosed(n, i)).collect()).collect()
    }
}
