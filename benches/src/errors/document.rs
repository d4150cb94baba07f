//! A paper file as plain data, so that its claims can be edited.

use std::fmt;
use std::path::Path;

use corrigenda_audit::Paper;
use serde::de::{DeserializeSeed, Deserializer, MapAccess, SeqAccess, Visitor};
use serde_json::{Map, Value};

use crate::Outcome;

/// Every number is kept as the text that it is written in, since `0.7010` is not `0.701`.
pub(super) fn read(file: &Path) -> Outcome<Value> {
    parse(&std::fs::read_to_string(file)?)
}

pub(super) fn parse(source: &str) -> Outcome<Value> {
    let outline = serde_yaml::from_str(source)?;
    Ok(AsWritten(&outline).deserialize(serde_yaml::Deserializer::from_str(source))?)
}

pub(super) fn load(document: &Value) -> Outcome<Paper> {
    let source = serde_yaml::to_string(document)?;
    Ok(Paper::read(word(&document["id"]), source.as_bytes())?)
}

/// A scalar, whether it is held as text or as a number.
pub(super) fn text(value: &Value) -> Option<String> {
    value.as_str().map(str::to_owned).or_else(|| value.as_number().map(ToString::to_string))
}

/// A name or a keyword; empty if it is left out.
pub(super) fn word(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The items of a list, which needs no brackets if it has one.
pub(super) fn items(list: &Value) -> &[Value] {
    match list {
        Value::Null => &[],
        Value::Array(items) => items,
        single => std::slice::from_ref(single),
    }
}

pub(super) fn entries(mapping: &Value) -> impl DoubleEndedIterator<Item = (&str, &Value)> {
    mapping.as_object().into_iter().flatten().map(|(key, value)| (key.as_str(), value))
}

pub(super) fn without(mapping: &Value, keys: &[&str]) -> Value {
    let kept = entries(mapping).filter(|(key, _)| !keys.contains(key));
    kept.map(|(key, value)| (key, value.clone())).collect()
}

/// serde_yaml gives a number's text only if asked for a string, so the shape must be known first.
struct AsWritten<'a>(&'a serde_yaml::Value);

impl<'de> DeserializeSeed<'de> for AsWritten<'_> {
    type Value = Value;

    fn deserialize<D: Deserializer<'de>>(self, deserializer: D) -> Result<Value, D::Error> {
        use serde::Deserialize;
        match self.0 {
            serde_yaml::Value::Sequence(_) => deserializer.deserialize_seq(self),
            serde_yaml::Value::Mapping(_) => deserializer.deserialize_map(self),
            serde_yaml::Value::Number(_) => String::deserialize(deserializer).map(Value::String),
            _ => Value::deserialize(deserializer),
        }
    }
}

impl<'de> Visitor<'de> for AsWritten<'_> {
    type Value = Value;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a list or a mapping")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let outlines = self.0.as_sequence().into_iter().flatten();
        outlines.filter_map(|item| access.next_element_seed(AsWritten(item)).transpose()).collect()
    }

    fn visit_map<A: MapAccess<'de>>(self, mut access: A) -> Result<Value, A::Error> {
        let mut mapping = Map::new();
        for (_, outline) in self.0.as_mapping().into_iter().flatten() {
            if let Some(key) = access.next_key()? {
                mapping.insert(key, access.next_value_seed(AsWritten(outline))?);
            }
        }
        Ok(mapping.into())
    }
}
