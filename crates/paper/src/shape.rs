//! Holds a YAML tree against the JSON Schema, and reports every misfit at once.
//!
//! What fits comes out as JSON from which the `Source` structs deserialize, so the
//! schema that editors use and the check that the loader makes cannot drift apart.

use std::collections::HashSet;

use serde_json::{Map, Value, json};

use crate::Text;
use crate::diagnostic::{Diagnostic, Span, nearest, unknown};
use crate::yaml::Node;

pub(crate) struct Shaper<'a> {
    pub(crate) root: &'a Value,
    pub(crate) text: &'a str,
    pub(crate) diagnostics: &'a mut Vec<Diagnostic>,
}

/// Keys and keywords may be written in any letter case, with `-` or a space for `_`.
pub(crate) fn keyword(word: &str) -> String {
    word.to_lowercase().replace(['-', ' ', '–'], "_").replace("imise", "imize")
}

fn is_blank(node: &Node) -> bool {
    matches!(node, Node::Scalar(text) if matches!(text.as_str(), "" | "~" | "null" | "Null" | "NULL"))
}

fn opens_parenthesis(node: &Node) -> bool {
    matches!(node, Node::Scalar(text) if text.matches('(').count() > text.matches(')').count())
}

const QUOTE_IT: &str =
    "inside braces or brackets YAML ends a value at each comma: put the whole value in quotes";

impl<'a> Shaper<'a> {
    /// The top of the file, as far as it fits.
    pub(crate) fn document(&mut self, entries: &[(Text, Node)]) -> Value {
        self.record(entries, self.root, Span::default()).0
    }

    /// `key` is the place of the key that `node` belongs to.
    fn value(&mut self, node: &Node, schema: &'a Value, key: Span) -> Option<Value> {
        let schema = self.essence(schema);
        let span = node.span().filter(|_| !is_blank(node)).unwrap_or(key);
        let located = |value: Value| json!({"value": value, "span": span});
        match (schema["$comment"].as_str(), node) {
            (Some("entry"), _) => Some(located(self.value(node, &schema["allOf"][0], span).into())),
            (Some("list" | "map"), _) if is_blank(node) => Some(located(json!([]))),
            (Some("remark"), _) if is_blank(node) => Some(Value::Null),
            _ if is_blank(node) => self.fail(key, "a value is missing here"),
            (Some("list"), _) => self.list(node, &schema["anyOf"][0]["items"], span).map(located),
            (Some("history"), Node::List(_)) => {
                let items = self.list(node, &schema["anyOf"][1], span)?;
                Some(json!({"value": "", "span": span, "items": items}))
            }
            (Some("history"), _) => self.value(node, &schema["anyOf"][1], key),
            (Some("map"), Node::Map(entries)) => {
                let (entries, is_sound) = self.sound_entries(entries, str::to_owned);
                let item = &schema["additionalProperties"];
                let pairs: Vec<Option<Value>> = (entries.into_iter())
                    .map(|(key, node)| Some(json!([key, self.value(node, item, key.span())?])))
                    .collect();
                pairs.into_iter().collect::<Option<Value>>().filter(|_| is_sound).map(located)
            }
            (None, Node::Map(entries)) if schema["properties"].is_object() => {
                let (record, is_sound) = self.record(entries, schema, key);
                is_sound.then_some(record)
            }
            _ if schema["type"] == "object" || schema["properties"].is_object() => {
                self.fail(span, "expected keys with values here, like `{name: value}`")
            }
            (Some("text"), Node::Scalar(text)) => Some(json!(text)),
            _ if schema["items"].is_object() => self.list(node, &schema["items"], span),
            (_, Node::Scalar(text)) => self.scalar(text, schema),
            _ => self.fail(span, "expected a single value here: put text that starts with a bracket or contains `: ` in quotes"),
        }
    }

    /// The schema behind references and behind the `null` alternative of an optional key.
    fn essence(&self, schema: &'a Value) -> &'a Value {
        let reference = schema["$ref"].as_str().and_then(|path| self.root.pointer(&path[1..]));
        match reference {
            Some(target) => self.essence(target),
            None if schema["anyOf"][1]["type"] == "null" => self.essence(&schema["anyOf"][0]),
            None => schema,
        }
    }

    fn list(&mut self, node: &Node, item: &'a Value, span: Span) -> Option<Value> {
        let items = match node {
            Node::List(items) => items,
            single => std::slice::from_ref(single),
        };
        if let [before @ .., _] = items
            && let Some(split) = before.iter().find(|item| opens_parenthesis(item))
        {
            return self.fail(split.span().unwrap_or(span), QUOTE_IT);
        }
        let values: Vec<_> =
            items.iter().map(|node| self.value(node, item, node.span().unwrap_or(span))).collect();
        values.into_iter().collect()
    }

    fn scalar(&mut self, text: &Text, schema: &Value) -> Option<Value> {
        let mut keywords = Vec::new();
        for choice in schema["oneOf"].as_array().into_iter().flatten().chain([schema]) {
            let listed = choice["enum"].as_array().into_iter().flatten();
            keywords.extend(listed.chain([&choice["const"]]).filter_map(Value::as_str));
        }
        let word = keyword(text);
        let has_type = |name: &str| schema["type"] == name || schema["type"][0] == name;
        if !keywords.is_empty() {
            match keywords.iter().find(|known| known.replace('_', "") == word.replace('_', "")) {
                Some(known) => Some(json!(known)),
                None => self.fail(text.span(), unknown("keyword", text, &keywords)),
            }
        } else if has_type("boolean") {
            match word.as_str() {
                "true" | "yes" | "on" => Some(json!(true)),
                "false" | "no" | "off" => Some(json!(false)),
                _ => self.fail(text.span(), "expected `true` or `false`"),
            }
        } else {
            Some(json!(text.as_str()))
        }
    }

    /// The keys that fit, and whether all did.
    fn record(&mut self, entries: &[(Text, Node)], schema: &'a Value, span: Span) -> (Value, bool) {
        let properties = schema["properties"].as_object().into_iter().flatten();
        let known: Vec<&str> = properties.map(|(name, _)| name.as_str()).collect();
        let (entries, mut is_sound) = self.sound_entries(entries, keyword);
        let mut record = Map::new();
        let mut present = HashSet::new();
        for (key, node) in entries {
            let mut name = keyword(key);
            if !known.contains(&name.as_str()) {
                self.fail::<()>(key.span(), unknown("key", key, &known));
                // Reading a slip as the key it resembles shows the errors beneath it too.
                let Some(near) = nearest(&name, &known) else {
                    is_sound = false;
                    continue;
                };
                name = near.to_owned();
            }
            match self.value(node, &schema["properties"][&name], key.span()) {
                Some(value) => drop(record.insert(name.clone(), value)),
                None => is_sound = false,
            }
            present.insert(name);
        }
        for name in schema["required"].as_array().into_iter().flatten().filter_map(Value::as_str) {
            if !present.contains(name) {
                self.fail::<()>(span, format!("the key `{name}` is missing"));
                is_sound = false;
            }
        }
        (Value::Object(record), is_sound)
    }

    /// Leaves out repeated keys and the pieces of values that a comma split.
    fn sound_entries<'n>(
        &mut self,
        entries: &'n [(Text, Node)],
        spelling: fn(&str) -> String,
    ) -> (Vec<(&'n Text, &'n Node)>, bool) {
        let mut seen = HashSet::new();
        let mut sound: Vec<(&Text, &Node)> = Vec::new();
        let mut is_split = false;
        for (key, node) in entries {
            let after = self.text[key.span().end..].trim_start_matches([' ', '"', '\'']);
            let was_split = is_split;
            is_split = is_blank(node) && !after.starts_with(':');
            let message = if is_split && was_split {
                continue;
            } else if is_split && key.contains(':') {
                "YAML needs a space after a key's colon".to_owned()
            } else if is_split && sound.is_empty() {
                "expected `name: value` here".to_owned()
            } else if is_split
                && key.starts_with(|c: char| c.is_ascii_digit())
                && self.text[..key.span().start]
                    .strip_suffix(',')
                    .is_some_and(|before| before.ends_with(|c: char| c.is_ascii_digit()))
                && !sound.last().is_some_and(|(_, node)| opens_parenthesis(node))
            {
                "YAML splits a number at a decimal comma: write it with a point".to_owned()
            } else if is_split {
                QUOTE_IT.to_owned()
            } else if key.as_str() == "<<" {
                "merge keys are not supported: repeat the keys, or alias the whole mapping"
                    .to_owned()
            } else if !seen.insert(spelling(key)) {
                format!("duplicate key `{key}`")
            } else {
                sound.push((key, node));
                continue;
            };
            self.fail::<()>(key.span(), message);
        }
        let is_sound = sound.len() == entries.len();
        (sound, is_sound)
    }

    fn fail<T>(&mut self, span: Span, message: impl Into<String>) -> Option<T> {
        self.diagnostics.push(Diagnostic::at(span, message));
        None
    }
}
