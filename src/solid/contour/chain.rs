//! Curves in a row, which need not close.

use super::contact::mark_contacts;
use super::{Outline, Profile, Track};
use crate::solid::Error;

pub struct Chain {
    /// Each starts where the one before ends.
    pub tracks: Vec<Track>,
    pub is_closed: bool,
    /// Points closer than this are one.
    pub tolerance: f64,
}

impl Chain {
    /// Fails unless the curves form one chain that does not cross itself.
    pub fn new(profile: &Profile) -> Result<Self, Error> {
        let mut outline = Outline::unjoined(profile, 0.0)?;
        let mut exits = vec![Vec::new(); outline.points.len()];
        for (index, strand) in outline.strands.iter().enumerate() {
            let (track, [from, to]) = (Track { curve: strand.curve, stroke: strand.stroke }, strand.ends());
            exits[from].push((index, track, to));
            exits[to].push((index, track.reversed(), from));
        }
        if let Some(junction) = exits.iter().position(|exits| exits.len() > 2) {
            return Err(Error::Branching { curve: exits[junction][2].1.curve, at: outline.points[junction] });
        }
        let loose_end = exits.iter().position(|exits| exits.len() == 1);
        let mut junction = loose_end.unwrap_or(0);
        let mut is_taken = vec![false; outline.strands.len()];
        let mut tracks = Vec::new();
        while let Some(&(strand, track, end)) =
            exits.get(junction).and_then(|exits| exits.iter().find(|exit| !is_taken[exit.0]))
        {
            is_taken[strand] = true;
            tracks.push(track);
            junction = end;
        }
        if tracks.is_empty() || is_taken.contains(&false) {
            return Err(Error::NotOnePath);
        }
        mark_contacts(&mut outline)?;
        Ok(Self { tracks, is_closed: loose_end.is_none(), tolerance: outline.tolerance })
    }
}

impl Profile {
    /// Fails if two of the curves cross or overlap, however they are joined.
    pub(in crate::solid) fn check_crossings(&self) -> Result<(), Error> {
        mark_contacts(&mut Outline::unjoined(self, 0.0)?)
    }
}
