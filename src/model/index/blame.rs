//! Where in a scene a fault lies.

use super::{FeatureId, Id, Index, Pattern};
use crate::model::error::Fault;
use crate::model::scene::{Name, Section, Site, steps};

impl Index {
    /// A part of a feature. That of an instance is in the template, but for how it is called.
    pub fn site(&self, feature: FeatureId, section: Section, name: Option<&str>) -> Site {
        let (node, is_call) = (&self.features[feature.0], is_of_call(section));
        match node.instance().and_then(|instance| instance.number) {
            Some(_) if is_call => self.site(node.entry.owner, section, name),
            _ if is_call => self.site_in(feature, self.pattern(feature), section, name),
            _ => self.site_in(feature, node.patterns.last().map(|it| &**it), section, name),
        }
    }

    pub fn site_of(&self, id: Id) -> Site {
        let (owner, name) = (self.entry(id).owner, self.name(id));
        match id {
            Id::Feature(id) if self.features[id.0].stencil().is_some() => self.site(id, Section::Template, None),
            Id::Feature(id) => self.site_in(id, self.pattern(id), Section::Template, None),
            _ => self.site_in(owner, self.pattern(id), id.section(), Some(name)),
        }
    }

    /// What is in another file goes by the instance that uses it.
    fn site_in(&self, feature: FeatureId, pattern: Option<&Pattern>, section: Section, name: Option<&str>) -> Site {
        let written = |feature: FeatureId| steps(&self.entry(feature).path).map(Name::from).collect();
        let site = Site { template: None, feature: Vec::new(), section, name: name.map(Name::from), text: None };
        match pattern {
            None => Site { feature: written(feature), ..site },
            Some(Pattern { home, trail, .. }) if home.prefix.is_empty() => {
                Site { template: Some(home.name.as_str().into()), feature: trail.clone(), ..site }
            }
            Some(_) => {
                let user = self.outwards(feature).find(|&id| self.is_written(id)).unwrap_or(FeatureId::ROOT);
                Site { feature: written(user), section: Section::Template, name: None, ..site }
            }
        }
    }

    /// Blames an item, and in it a piece of `text`, which for a feature is in its frame.
    pub fn fault(&self, id: impl Into<Id>, text: Option<&str>, cause: impl std::fmt::Display) -> Fault {
        let id = id.into();
        let site = match id {
            Id::Feature(id) if text.is_some() || id == FeatureId::ROOT => self.site(id, Section::Frame, None),
            _ => self.site_of(id),
        };
        self.blame(id, Site { text: text.map(str::to_owned), ..site }, cause)
    }

    /// Blames the way in which a feature calls its template.
    pub fn call_fault(
        &self,
        id: FeatureId,
        section: Section,
        name: Option<&str>,
        cause: impl std::fmt::Display,
    ) -> Fault {
        self.blame(id.into(), self.site(id, section, name), cause)
    }

    fn blame(&self, id: Id, site: Site, cause: impl std::fmt::Display) -> Fault {
        const LONGEST: usize = 60;
        let path = &self.entry(id).path;
        let name = match path.char_indices().nth(LONGEST) {
            _ if id == FeatureId::ROOT.into() => "the root".to_owned(),
            Some((end, _)) => format!("{}…", &path[..end]),
            None => path.clone(),
        };
        Fault { site: Box::new(site), cause: format!("{name}: {cause}") }
    }
}

fn is_of_call(section: Section) -> bool {
    matches!(section, Section::Template | Section::With | Section::Count | Section::When)
}
