//! A system compiled for iteration at given parameter values.

use std::sync::Arc;

use corrigenda_expr::{
    Condition, Expr, Func, Interval, Long, Name, Node, Op, Prepared, Program, Scalar, Wide,
    jacobian,
};

use crate::{Reason, System};

/// An orbit that passes this size and keeps growing has escaped.
pub(crate) const LARGEST: f64 = 1e150;

/// A map in working coordinates, in which some variables are replaced by their logarithms.
/// It computes with a wide exponent, so no part of a formula overflows or underflows.
#[derive(Clone, Debug)]
pub(crate) struct Map {
    programs: Arc<Programs>,
    pub(crate) logged: Vec<bool>,
    /// The period of the forcing, if it has one.
    pub(crate) period: Option<usize>,
    /// Whether it agrees with the system only where some variables are held or have died out.
    pub(crate) is_restricted: bool,
    /// The state from which the working coordinates are measured; empty if that is zero.
    pub(crate) origin: Vec<Expr>,
    values: Vec<f64>,
    pub(crate) engine: Engine<Wide>,
    jacobian: Vec<f64>,
}

#[derive(Debug)]
struct Programs {
    image: Program,
    /// The image, then the Jacobian row by row.
    tangent: Program,
    domain: Condition,
    /// The left side less the right of each comparison of the domain.
    gaps: Program,
    /// For each of them, the variable that it compares with zero, if it does.
    signed: Vec<Option<usize>>,
    /// The formulas at whose zeros the map has a kink or a jump.
    switches: Program,
}

/// The formulas in the state whose signs choose the pieces of `abs`, `sign`, `min` and `max`.
fn switches(map: &[Expr], state: &[Name]) -> Vec<Expr> {
    let mut switches = Vec::new();
    Expr::fold_all(map, |part, _: &[()]| match part.node() {
        Node::Call(Func::Abs | Func::Sign, inner) => switches.push(inner.clone()),
        Node::Binary(Op::Min | Op::Max, a, b) => switches.push(a - b),
        _ => {}
    });
    switches.retain(|switch| state.iter().any(|name| switch.mentions(name)));
    switches
}

/// A map's programs in one arithmetic.
#[derive(Clone, Debug)]
pub(crate) struct Engine<T> {
    /// State, parameters and step.
    inputs: Vec<T>,
    image: Prepared<T>,
    tangent: Prepared<T>,
    gaps: Prepared<T>,
    /// `None` for a smooth map.
    switches: Option<Prepared<T>>,
}

impl<T: Scalar + Copy + From<f64> + From<Long> + Into<Long>> Engine<T> {
    fn new(programs: &Programs, values: &[T]) -> Self {
        let dimension = programs.image.outputs().len();
        let inputs = [&vec![0.0.into(); dimension], values, &[0.0.into()]].concat();
        let prepare = |program: &Program| {
            Prepared::new(program, &inputs, |i| i < dimension || i == dimension + values.len())
        };
        Self {
            image: prepare(&programs.image),
            tangent: prepare(&programs.tangent),
            gaps: prepare(&programs.gaps),
            switches: (!programs.switches.outputs().is_empty())
                .then(|| prepare(&programs.switches)),
            inputs,
        }
    }

    fn load<X: Copy + Into<T>>(&mut self, point: &[X], phase: usize) {
        let last = self.inputs.len() - 1;
        self.inputs[last] = (phase as f64).into();
        self.inputs.iter_mut().zip(point).for_each(|(input, &x)| *input = x.into());
    }

    /// Replaces `point` by its image, and stores the Jacobian at the old point unless that is empty.
    #[inline]
    pub(crate) fn step(&mut self, point: &mut [Long], phase: usize, jacobian: &mut [Long]) {
        self.load(point, phase);
        if !jacobian.is_empty() && self.is_on_kink() {
            point
                .iter_mut()
                .zip(self.image.run(&self.inputs))
                .for_each(|(slot, &x)| *slot = x.into());
            self.leave_kink(point.len());
            let slopes = self.tangent.run(&self.inputs).skip(point.len());
            return jacobian.iter_mut().zip(slopes).for_each(|(slot, &x)| *slot = x.into());
        }
        let program = if jacobian.is_empty() { &mut self.image } else { &mut self.tangent };
        let mut outputs = program.run(&self.inputs);
        for part in [point, jacobian] {
            part.iter_mut().zip(&mut outputs).for_each(|(slot, &x)| *slot = x.into());
        }
    }

    /// Whether the loaded point is on a kink, where the derivative's formula gives the mean of the
    /// two slopes. No orbit has that slope.
    #[inline]
    fn is_on_kink(&mut self) -> bool {
        let Some(switches) = &mut self.switches else { return false };
        switches.run(&self.inputs).any(|&x| Into::<Long>::into(x).to_wide().is_zero())
    }

    /// Moves the loaded point to one side by its last digits, unequally so as to part equal variables.
    fn leave_kink(&mut self, dimension: usize) {
        for (i, input) in self.inputs.iter_mut().enumerate().take(dimension) {
            let x: Long = (*input).into();
            let size = if x.to_wide().is_zero() { 1e-100.into() } else { x };
            *input = (x + size * (4.0 * f64::EPSILON * (i + 1) as f64).into()).into();
        }
    }

    /// The values at `point` whose signs say which piece of the map applies.
    pub(crate) fn switches(&mut self, point: &[Long], phase: usize) -> Vec<Wide> {
        self.load(point, phase);
        let Some(switches) = &mut self.switches else { return Vec::new() };
        switches.run(&self.inputs).map(|&x| Into::<Long>::into(x).to_wide()).collect()
    }

    pub(crate) fn gaps(&mut self, point: &[Long], phase: usize, gaps: &mut Vec<Wide>) {
        self.load(point, phase);
        gaps.clear();
        gaps.extend(self.gaps.run(&self.inputs).map(|&gap| Into::<Long>::into(gap).to_wide()));
    }
}

impl Map {
    /// Compiles `system`, in logarithms for as many `eligible` variables as allow it.
    pub(crate) fn new(
        system: &System,
        values: &[f64],
        period: Option<usize>,
        eligible: &[bool],
    ) -> Self {
        let names = system.inputs();
        let dimension = system.dimension();
        let inputs = [&vec![0.0; dimension], values, &[0.0]].concat();
        let is_positive = |formula: &Expr| {
            let phases = if system.uses_step(formula) { period } else { Some(1) };
            let program = Program::compile(std::slice::from_ref(formula), &names);
            let mut inputs = inputs.clone();
            phases.is_some_and(|phases| {
                (0..phases).all(|n| {
                    inputs[names.len() - 1] = n as f64;
                    program.eval(&inputs)[0] > 0.0
                })
            })
        };
        let rewritten = system.logarithmic(eligible, &is_positive);
        let mut tangent = rewritten.map.clone();
        tangent.extend(jacobian(&rewritten.map, system.state()).into_iter().flatten());
        let in_state = |side: &Expr| {
            side.substitute(|name| {
                let mut variables = system.state().iter().zip(&rewritten.logged);
                (variables.any(|(variable, &logged)| logged && **variable == *name))
                    .then(|| Expr::name(name).call(Func::Exp))
            })
        };
        let gaps: Vec<Expr> = (system.domain().comparisons().into_iter())
            .map(|(left, _, right)| {
                Expr::new(Node::Binary(Op::Sub, in_state(left), in_state(right)))
            })
            .collect();
        let signed = system.domain().comparisons().into_iter().map(|(left, _, right)| {
            let other = if left.is(0) { right } else { right.is(0).then_some(left)? };
            system
                .state()
                .iter()
                .position(|name| matches!(other.node(), Node::Name(it) if it == name))
        });
        let programs = Programs {
            signed: signed.collect(),
            image: Program::compile(&rewritten.map, &names),
            tangent: Program::compile(&tangent, &names),
            domain: system.domain().clone(),
            gaps: Program::compile(&gaps, &names),
            switches: Program::compile(&switches(&rewritten.map, system.state()), &names),
        };
        let wide: Vec<Wide> = values.iter().map(|&x| x.into()).collect();
        Self {
            engine: Engine::new(&programs, &wide),
            programs: Arc::new(programs),
            logged: rewritten.logged,
            period,
            is_restricted: false,
            origin: Vec::new(),
            values: values.to_vec(),
            jacobian: vec![0.0; dimension * dimension],
        }
    }

    /// Its programs with twice the digits, at these parameter values.
    pub(crate) fn long_engine(&self, values: &[Long]) -> Engine<Long> {
        Engine::new(&self.programs, values)
    }

    /// The program for one step.
    pub(crate) fn image(&self) -> &Program {
        &self.programs.image
    }

    /// The length of the program for one step, as a measure of work.
    pub(crate) fn cost(&self) -> usize {
        self.programs.image.instructions().len()
    }

    /// Compiles `system` in its own coordinates.
    pub(crate) fn plain(system: &System, values: &[f64], period: Option<usize>) -> Self {
        Self::new(system, values, period, &vec![false; system.dimension()])
    }

    /// Compiles `system` for an orbit that begins at `start`.
    pub(crate) fn starting_at(
        system: &System,
        values: &[f64],
        period: Option<usize>,
        start: &[f64],
    ) -> Self {
        let eligible: Vec<bool> = start.iter().map(|&x| x > 0.0).collect();
        Self::new(system, values, period, &eligible)
    }

    pub(crate) fn dimension(&self) -> usize {
        self.logged.len()
    }

    pub(crate) fn set_parameter(&mut self, index: usize, value: f64) {
        if self.values[index] != value {
            self.values[index] = value;
            let slot = self.dimension() + index;
            let Engine { inputs, image, tangent, gaps, switches } = &mut self.engine;
            inputs[slot] = value.into();
            [image, tangent, gaps]
                .into_iter()
                .chain(switches)
                .for_each(|program| program.refix(inputs));
        }
    }

    pub(crate) fn parameters(&self) -> &[f64] {
        &self.values
    }

    /// Coordinate `i` of the origin.
    pub(crate) fn offset<T: Scalar>(&self, i: usize) -> Option<T> {
        let offset = self.origin.get(i)?;
        Some(offset.as_number().map_or_else(|| offset.value(), T::number))
    }

    pub(crate) fn to_working(&self, state: &[f64]) -> Vec<f64> {
        self.lower(state)
    }

    pub(crate) fn to_state(&self, point: &[f64]) -> Vec<f64> {
        self.lift(point)
    }

    /// [`to_working`](Self::to_working) in any arithmetic.
    pub(crate) fn lower<T: Scalar>(&self, state: &[T]) -> Vec<T> {
        let lower = |(i, x): (usize, &T)| {
            let x = self.offset(i).map_or_else(|| x.clone(), |by| T::binary(Op::Sub, x, &by));
            if self.logged[i] { T::call(Func::Ln, &x) } else { x }
        };
        state.iter().enumerate().map(lower).collect()
    }

    /// [`to_state`](Self::to_state) in any arithmetic.
    pub(crate) fn lift<T: Scalar>(&self, point: &[T]) -> Vec<T> {
        let lift = |(i, x): (usize, &T)| {
            let x = if self.logged[i] { T::call(Func::Exp, x) } else { x.clone() };
            self.offset(i).map_or_else(|| x.clone(), |by| T::binary(Op::Add, &x, &by))
        };
        point.iter().enumerate().map(lift).collect()
    }

    pub(crate) fn phase(&self, n: usize) -> usize {
        match self.period {
            Some(1) => 0,
            Some(period) => n % period,
            None => n,
        }
    }

    /// Replaces `point` by its image under step `n`.
    pub(crate) fn apply(&mut self, point: &mut [f64], n: usize) {
        let phase = self.phase(n);
        self.engine.load(point, phase);
        let image = self.engine.image.run(&self.engine.inputs);
        point.iter_mut().zip(image).for_each(|(slot, x)| *slot = x.to_f64());
    }

    /// Replaces `point` by its image, and returns the Jacobian at the old point, row by row.
    pub(crate) fn apply_tangent(&mut self, point: &mut [f64], n: usize) -> &[f64] {
        let phase = self.phase(n);
        self.engine.load(point, phase);
        if self.engine.is_on_kink() {
            self.engine.leave_kink(point.len());
            let slopes = self.engine.tangent.run(&self.engine.inputs).skip(point.len());
            self.jacobian.iter_mut().zip(slopes).for_each(|(slot, x)| *slot = x.to_f64());
            self.apply(point, n);
            return &self.jacobian;
        }
        let outputs = self.engine.tangent.run(&self.engine.inputs);
        let slots = point.iter_mut().chain(&mut self.jacobian);
        slots.zip(outputs).for_each(|(slot, x)| *slot = x.to_f64());
        &self.jacobian
    }

    /// The image and then the Jacobian, in another arithmetic. `lift` makes its constants.
    pub(crate) fn tangent_in<T: Scalar>(
        &self,
        point: &[T],
        values: &[T],
        n: usize,
        lift: fn(f64) -> T,
    ) -> Vec<T> {
        let inputs = [point, values, &[lift(self.phase(n) as f64)]].concat();
        self.programs.tangent.eval(&inputs)
    }

    /// Whether working coordinate `i` is beyond [`LARGEST`] at this value.
    pub(crate) fn is_huge(&self, i: usize, x: f64) -> bool {
        const LN_LARGEST: f64 = 150.0 * std::f64::consts::LN_10;
        if self.logged[i] { x > LN_LARGEST } else { x.abs() > LARGEST }
    }

    /// Why an orbit cannot go on from `point`, reached at step `n`, if it cannot.
    pub(crate) fn obstacle(&mut self, point: &[f64], n: usize) -> Option<Reason> {
        if point.iter().any(|x| x.is_nan()) {
            return Some(Reason::Undefined);
        } else if point.iter().enumerate().any(|(i, &x)| self.is_huge(i, x)) {
            return Some(Reason::Overflow);
        } else if point.contains(&f64::NEG_INFINITY) {
            return Some(Reason::Underflow);
        }
        let (state, mut gaps) = (point.iter().map(|&x| x.into()).collect::<Vec<_>>(), Vec::new());
        let phase = self.phase(n);
        self.engine.gaps(&state, phase, &mut gaps);
        self.is_outside(&gaps, point, None, n).then_some(Reason::LeftDomain)
    }

    pub(crate) fn has_kinks(&self) -> bool {
        self.engine.switches.is_some()
    }

    /// The variable that comparison `k` of the domain compares with zero, if it does.
    pub(crate) fn signed_variable(&self, k: usize) -> Option<usize> {
        self.programs.signed[k]
    }

    pub(crate) fn has_domain(&self) -> bool {
        !self.programs.gaps.outputs().is_empty()
    }

    /// Whether `point`, with these `gaps`, is outside the domain by more than rounding explains.
    ///
    /// Intervals measure what the step from `before` can add to each gap, and along a conserved
    /// quantity all `n` steps add up. A gap that they find exact, as after `max(0, x)`, has no slack.
    pub(crate) fn is_outside(
        &self,
        gaps: &[Wide],
        point: &[f64],
        before: Option<&[f64]>,
        n: usize,
    ) -> bool {
        let decide = |slack: &dyn Fn(usize) -> Option<Wide>| {
            let mut gaps = gaps.iter().enumerate();
            self.programs.domain.decide(&mut |_, relation, _| {
                let (k, gap) = gaps.next()?;
                let holds = gap.partial_cmp(&Wide::default()).is_some_and(|by| relation.holds(by));
                (!slack(k).is_some_and(|slack| gap.abs() <= slack)).then_some(holds)
            })
        };
        if decide(&|_| None) == Some(true) {
            return false;
        }
        let blurred = |x: &f64| if *x == 0.0 { Interval::point(0.0) } else { Interval::around(*x) };
        let run = |program: &Program, cell: Vec<Interval>, n: usize| {
            let step = Interval::point(self.phase(n) as f64);
            let rest = self.values.iter().map(blurred).chain([step]);
            program.eval(&cell.into_iter().chain(rest).collect::<Vec<_>>())
        };
        let stepped = before
            .map(|before| before.iter().map(|&x| Interval::around(x)).collect())
            .map(|cell| run(&self.programs.image, cell, n - 1))
            .filter(|cell| cell.iter().all(|x| x.width().is_finite()));
        let cell = stepped.unwrap_or_else(|| point.iter().map(blurred).collect());
        let enclosures = run(&self.programs.gaps, cell, n);
        let slack = |k: usize| {
            let width = enclosures[k].width();
            (width > 0.0).then(|| Wide::from(width) * (1.0 + n as f64).into())
        };
        decide(&slack) == Some(false)
    }
}
