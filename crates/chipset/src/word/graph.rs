//! The table of nodes that the fast path walks: one node for each address and pointer value.

use std::fmt;

use super::node::Node;
use super::place::Place;
use crate::RomImage;

const NODES: usize = 16 * RomImage::MAX_WORDS;

/// It is always as large as the largest board needs, so that looking up a node needs no bounds
/// check. The nodes of absent ROMs send the engine to its slow path.
pub(super) struct Graph(Box<[Node; NODES]>);

impl Graph {
    /// Takes the nodes in the order of [`Place::all`].
    pub(super) fn new(nodes: impl Iterator<Item = Node>) -> Self {
        let mut table = Vec::with_capacity(NODES);
        table.extend(nodes);
        table.resize(NODES, Node::default());
        Self(table.try_into().expect("the vector has the array's length"))
    }

    /// [`Graph::at`] as a closure, so that the table's address stays in a register during a run.
    #[inline(always)]
    pub(super) fn lookup<'a>(&'a self) -> impl Fn(Place) -> &'a Node {
        let nodes = &*self.0;
        move |place| &nodes[place.node() % NODES]
    }

    pub(super) fn at(&self, place: Place) -> &Node {
        self.lookup()(place)
    }

    pub(super) fn set(&mut self, place: Place, node: Node) {
        self.0[place.node()] = node;
    }
}

impl fmt::Debug for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Graph").finish_non_exhaustive()
    }
}
