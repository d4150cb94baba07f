//! `corrigenda analyze`.

use std::path::PathBuf;
use std::sync::Arc;

use corrigenda_audit::{Evidence, Model, analyze};
use corrigenda_expr::{Expr, Name};
use corrigenda_paper::unknown;

use super::Status;
use crate::{Error, PaperFile, terminal};

/// List a model's fixed points in a box with their classes, and its attractor.
///
/// The file needs no claims. Values and box come from the model's `values` and `box` keys,
/// and the options override them.
#[derive(clap::Args)]
pub(super) struct Analyze {
    /// A paper file.
    file: PathBuf,
    /// The model; may be left out where there is one.
    #[arg(long, value_name = "ID")]
    model: Option<String>,
    /// Parameter values.
    #[arg(long, value_name = "NAME=VALUE", value_delimiter = ',', value_parser = assignment)]
    with: Vec<(Name, Expr)>,
    /// The range to search for each state variable.
    #[arg(long = "box", value_name = "NAME=LOW:HIGH", value_delimiter = ',', value_parser = named_range)]
    ranges: Vec<(Name, [f64; 2])>,
    /// The start of the orbit [default: inside the box]
    #[arg(long, value_name = "X,Y,…", value_delimiter = ',', allow_hyphen_values = true, value_parser = number)]
    from: Option<Vec<f64>>,
}

impl Analyze {
    pub(super) fn run(&self) -> Result<Status, Error> {
        let models = PaperFile::open(&self.file)?.paper.models;
        let evidence = self.evidence(&models).map_err(|cause| Error::file(&self.file, cause))?;
        terminal::print(&corrigenda_report::evidence(&evidence)).map(|()| Status::Fine)
    }

    fn evidence(&self, models: &[Arc<Model>]) -> Result<Vec<Evidence>, String> {
        let ids: Vec<&str> = models.iter().map(|model| &*model.id).collect();
        let model = match (&self.model, models) {
            (Some(id), _) => models
                .iter()
                .find(|model| model.id == *id)
                .ok_or_else(|| unknown("model", id, &ids))?,
            (None, [only]) => only,
            (None, []) => return Err("it has no model".to_owned()),
            (None, _) => return Err(format!("choose a model with --model: {}", ids.join(", "))),
        };
        let values = overlaid("parameter", &model.parameters, &self.with, |_, name| {
            let stated = model.values.iter().find(|(stated, _)| stated == name);
            let advice = || {
                format!("`{name}` has no value: give --with {name}=VALUE, or `values` in the model")
            };
            stated.map(|(_, value)| value.clone()).ok_or_else(advice)
        })?;
        let ranges = overlaid("state", model.written_state(), &self.ranges, |index, name| {
            let advice = || {
                format!("`{name}` has no range: give --box {name}=LOW:HIGH, or `box` in the model")
            };
            model.search_box.as_ref().map(|ranges| ranges[index]).ok_or_else(advice)
        })?;
        let values: Vec<_> = model.parameters.iter().cloned().zip(values).collect();
        let ranges: Vec<_> = (0..model.state.len()).map(|i| ranges[model.lag(i).of]).collect();
        let start = self.from.as_deref().map(|from| in_state_order(model, from)).transpose()?;
        analyze(model, &values, &ranges, start.as_deref())
    }
}

/// `--from` lists the starts of each lagged variable oldest first, as `from` does.
fn in_state_order(model: &Model, from: &[f64]) -> Result<Vec<f64>, String> {
    let order: Vec<usize> =
        (0..model.written_state().len()).flat_map(|of| model.history(of)).collect();
    let mut start = from.to_vec();
    if order.len() == from.len() {
        order.iter().zip(from).for_each(|(&position, &value)| start[position] = value);
    } else if !model.lags.is_empty() {
        let names: Vec<&str> = order.iter().map(|&position| &*model.state[position]).collect();
        return Err(format!("--from needs {} values: {}", names.len(), names.join(", ")));
    }
    Ok(start)
}

/// A value for each of `names`: the last that the options give, or else the file's.
fn overlaid<T: Clone>(
    what: &str,
    names: &[Name],
    options: &[(Name, T)],
    from_file: impl Fn(usize, &Name) -> Result<T, String>,
) -> Result<Vec<T>, String> {
    if let Some((stray, _)) = options.iter().find(|(name, _)| !names.contains(name)) {
        return Err(unknown(what, stray, &names.iter().map(|name| &**name).collect::<Vec<_>>()));
    }
    let value = |(index, name)| match options.iter().rfind(|(given, _)| given == name) {
        Some((_, value)) => Ok(value.clone()),
        None => from_file(index, name),
    };
    names.iter().enumerate().map(value).collect()
}

fn constant(text: &str) -> Result<Expr, String> {
    let formula = text.parse::<Expr>().map_err(|error| error.to_string())?;
    if formula.value::<f64>().is_finite() {
        Ok(formula)
    } else {
        Err("expected a number".to_owned())
    }
}

fn number(text: &str) -> Result<f64, String> {
    Ok(constant(text)?.value())
}

fn assignment(text: &str) -> Result<(Name, Expr), String> {
    let (name, value) = text.split_once('=').ok_or("expected NAME=VALUE, with a decimal point")?;
    Ok((name.trim().into(), constant(value)?))
}

fn named_range(text: &str) -> Result<(Name, [f64; 2]), String> {
    let parts = text.split_once('=').and_then(|(name, range)| Some((name, range.split_once(':')?)));
    let (name, (low, high)) = parts.ok_or("expected NAME=LOW:HIGH, with decimal points")?;
    Ok((name.trim().into(), [number(low)?, number(high)?]))
}
