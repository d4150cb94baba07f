//! The building blocks of `Source` structs: values that know their place in the file.
//!
//! A source may also use `bool`, `String`, `Option`, enums of keywords and other sources.
//! The `$comment` of each schema here tells [`shape`](crate::shape) which block to build.

use std::borrow::Cow;
use std::ops::Deref;

use schemars::{JsonSchema, Schema, SchemaGenerator, json_schema};
use serde::{Deserialize, Serialize};

use crate::Span;

/// A scalar exactly as written: a name, a number, a formula or prose.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub struct Text {
    value: String,
    span: Span,
    /// The items, if this is a list within a [`Start`].
    #[serde(default, skip_serializing_if = "Option::is_none")]
    items: Option<Vec<Text>>,
}

impl Text {
    pub(crate) fn new(value: &str, span: Span) -> Self {
        Self { value: value.to_owned(), span, items: None }
    }

    /// The items of a list within a [`Start`]; otherwise the text alone.
    pub(crate) fn items(&self) -> &[Self] {
        self.items.as_deref().unwrap_or(std::slice::from_ref(self))
    }

    /// Where it stands.
    pub fn span(&self) -> Span {
        self.span
    }

    /// The text.
    pub fn as_str(&self) -> &str {
        &self.value
    }
}

impl Deref for Text {
    type Target = str;

    fn deref(&self) -> &str {
        &self.value
    }
}

impl std::fmt::Display for Text {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.write_str(&self.value)
    }
}

impl JsonSchema for Text {
    fn schema_name() -> Cow<'static, str> {
        "Text".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"$comment": "text", "type": ["string", "number", "boolean"]})
    }
}

/// Defines a container with a span, whose schema is built from its item's.
macro_rules! container {
    ($(#[$doc:meta])* $visibility:vis $name:ident<T>($items:ty), |$item:ident| $schema:tt) => {
        $(#[$doc])*
        #[derive(Clone, Debug, Deserialize)]
        $visibility struct $name<T> {
            value: $items,
            span: Span,
        }

        impl<T> $name<T> {
            /// Where it stands.
            $visibility fn span(&self) -> Span {
                self.span
            }
        }

        impl<T> Default for $name<T> {
            fn default() -> Self {
                Self { value: Default::default(), span: Span::default() }
            }
        }

        impl<T> Deref for $name<T> {
            type Target = $items;

            fn deref(&self) -> &$items {
                &self.value
            }
        }

        impl<T: JsonSchema> JsonSchema for $name<T> {
            fn inline_schema() -> bool {
                true
            }

            fn schema_name() -> Cow<'static, str> {
                format!("{}Of{}", stringify!($name), T::schema_name()).into()
            }

            fn json_schema(generator: &mut SchemaGenerator) -> Schema {
                let $item = generator.subschema_for::<T>();
                json_schema!($schema)
            }
        }
    };
}

container! {
    /// A list. A single item may be written without brackets.
    pub List<T>(Vec<T>),
    |item| {"$comment": "list", "anyOf": [{"type": "array", "items": item}, item]}
}

container! {
    /// A mapping whose keys the file chooses, in the file's order.
    pub Map<T>(Vec<(Text, T)>),
    |item| {"$comment": "map", "type": "object", "additionalProperties": item}
}

container! {
    /// A model, a claim or the like: `None` if malformed, so that the others are still checked.
    pub(crate) Entry<T>(Option<T>),
    |item| {"$comment": "entry", "allOf": [item]}
}

impl<T> Map<T> {
    pub(crate) fn new(value: Vec<(Text, T)>, span: Span) -> Self {
        Self { value, span }
    }
}

/// The value of a `from` key, for [`Resolver::state_vector`](crate::Resolver::state_vector): a list
/// in which a lagged variable has a list of its own.
#[derive(Clone, Debug, Default, Deserialize)]
pub struct Start(List<Text>);

impl Deref for Start {
    type Target = List<Text>;

    fn deref(&self) -> &List<Text> {
        &self.0
    }
}

impl JsonSchema for Start {
    fn schema_name() -> Cow<'static, str> {
        "Start".into()
    }

    fn json_schema(generator: &mut SchemaGenerator) -> Schema {
        let text = generator.subschema_for::<Text>();
        let entry = json_schema!({"$comment": "history", "anyOf": [{"type": "array", "items": text}, text]});
        json_schema!({"$comment": "list", "anyOf": [{"type": "array", "items": entry}, text]})
    }
}

/// Optional prose, on which no verdict depends. Its key may be left empty.
#[derive(Clone, Debug, Default, Deserialize)]
pub(crate) struct Remark(pub(crate) Option<String>);

impl JsonSchema for Remark {
    fn schema_name() -> Cow<'static, str> {
        "Remark".into()
    }

    fn json_schema(_: &mut SchemaGenerator) -> Schema {
        json_schema!({"$comment": "remark", "type": ["string", "number", "boolean", "null"]})
    }
}
