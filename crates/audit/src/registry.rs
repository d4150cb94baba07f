//! Joins the modules that each define one kind into a single type for the loader.

use corrigenda_paper::{Kind, Resolver};

/// Lets the loader read `$name`, which holds the `key` and the `inner` value of one of the listed
/// kinds, from a source with one optional key for each.
macro_rules! registry {
    ($name:ident($what:literal) { $($(#[$doc:meta])* $key:ident: $kind:ty,)* }) => {
        /// One optional key for each kind.
        #[derive(serde::Deserialize, schemars::JsonSchema)]
        pub struct Source {
            $($(#[$doc])* $key: Option<<$kind as corrigenda_paper::Kind>::Source>,)*
        }

        impl corrigenda_paper::Kind for $name {
            type Source = Source;

            fn resolve(source: &Source, resolver: &mut corrigenda_paper::Resolver<'_>) -> Option<Self> {
                let mut found: Vec<Option<Self>> = Vec::new();
                $(found.extend($crate::registry::resolve::<$kind>(&source.$key, resolver).map(|kind| {
                    Some(Self { key: stringify!($key), inner: std::sync::Arc::new(kind?) })
                }));)*
                if found.len() == 1 {
                    return found.pop()?;
                }
                let keys = [$(stringify!($key)),*].join(", ");
                resolver.fail(resolver.here(), format!("a {} takes exactly one of the keys {keys}", $what))
            }
        }
    };
}

pub(crate) use registry;

/// `None` if the key is absent, and `Some(None)` if it has errors.
pub(crate) fn resolve<K: Kind>(
    source: &Option<K::Source>,
    resolver: &mut Resolver<'_>,
) -> Option<Option<K>> {
    source.as_ref().map(|source| K::resolve(source, resolver))
}
