//! Builds the graph: one node for each instruction, and then three passes that make nodes do more.
//!
//! The passes must run in this order, and each asserts that the one before it has run:
//!
//! 1. **Fuse** turns a loop into one node. It comes first because it reads a loop as single
//!    instructions. If a move had been merged into one of them, the fused node would do that move
//!    once or not at all, where the loop does it in every lap: a wrong result.
//! 2. **Merge** folds a move or shift into the node that follows it. Coming after fuse, it folds
//!    the shift between two digits of a product into the second digit's loop.
//! 3. **Link** marks a loop whose exit leads straight to the next digit's loop. Before merge, the
//!    shift still stands between the two, and link would find nothing: right, but slow.
//!
//! A pass only ever replaces a node by one that does more from the same place. The nodes that it
//! swallows stay in the graph, for code that jumps into the middle.

use super::graph::Graph;
use super::loops::{fuse, link_digits};
use super::node::Node;
use super::place::Place;
use crate::{Board, RomImage};

/// The finished graph of `image`, as `board` decodes it.
pub(super) fn build_graph(image: &RomImage, board: Board) -> Graph {
    Builder::decode(image, board).fuse().merge().link().graph
}

/// The last pass that has run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Stage {
    Decoded,
    Fused,
    Merged,
    Linked,
}

struct Builder {
    graph: Graph,
    roms: u8,
    stage: Stage,
}

impl Builder {
    fn decode(image: &RomImage, board: Board) -> Self {
        let code: Vec<_> = image.iter().map(|(_, word)| board.decode(word)).collect();
        let roms = image.rom_count();
        Self {
            graph: Graph::new(Place::all(roms).map(|place| Node::new(&code, place))),
            roms,
            stage: Stage::Decoded,
        }
    }

    fn fuse(mut self) -> Self {
        assert_eq!(self.stage, Stage::Decoded, "fuse needs single instructions");
        self.replace_all(fuse);
        self.stage = Stage::Fused;
        self
    }

    fn merge(mut self) -> Self {
        assert_eq!(self.stage, Stage::Fused, "merge would hide loops from fuse");
        let graph = &mut self.graph;
        for place in Place::all(self.roms) {
            while let node = graph.at(place)
                && let Some(merged) = node.merged_with(graph.at(node.edges[0].to))
            {
                graph.set(place, merged);
            }
        }
        self.stage = Stage::Merged;
        self
    }

    fn link(mut self) -> Self {
        assert_eq!(self.stage, Stage::Merged, "link needs the shifts merged");
        self.replace_all(link_digits);
        self.stage = Stage::Linked;
        self
    }

    /// Replaces each node for which `better` finds another. Nothing is replaced until all are
    /// found, so the result does not depend on the order of the places.
    fn replace_all(&mut self, better: fn(&Graph, Place) -> Option<Node>) {
        let found: Vec<_> = Place::all(self.roms)
            .filter_map(|place| Some((place, better(&self.graph, place)?)))
            .collect();
        for (place, node) in found {
            self.graph.set(place, node);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::node::Kind;
    use super::super::slots::Slot;
    use super::super::transfer::Transfer;
    use super::*;
    use crate::Field::{Pointer, Sign, Word};
    use crate::Instruction::{self, *};
    use crate::Operation::*;
    use crate::{Address, Register};

    fn decoded(code: &[Instruction]) -> Builder {
        let image = RomImage::new(code.iter().map(|each| each.encode()).collect()).unwrap();
        Builder::decode(&image, Board::default())
    }

    /// The loop that the word engine's introduction shows.
    fn multiply_loop() -> Builder {
        decoded(&[
            Arithmetic(APlusBToA, Word),
            Arithmetic(DecrementC, Pointer),
            Branch(0),
            Arithmetic(ShiftRightA, Word),
            IncrementPointer,
            TestPointer(13),
            Branch(1),
        ])
    }

    #[test]
    fn the_multiply_loop_becomes_the_node_that_the_introduction_shows() {
        let graph = multiply_loop().fuse().merge().link().graph;
        let shift = |pointer| Place::new(Address::new(0, 3), pointer, false);
        let node = graph.at(shift(3));
        assert_eq!(
            node.transfer,
            Transfer::shift_right(Slot::A, Register::MASK)
        );
        assert_eq!(
            (node.kind, node.to, node.y),
            (Kind::ProductDigit, Slot::A, Slot::B)
        );
        assert_eq!((node.counter, node.counter_bit), (Slot::C, 16));
        assert_eq!((node.words_per_lap, node.has_next_digit), (3, true));
        let exit = node.edges[1];
        assert_eq!((exit.to, exit.words), (shift(4), 6));
    }

    #[test]
    #[should_panic(expected = "merge would hide loops from fuse")]
    fn merge_cannot_come_before_fuse() {
        multiply_loop().merge();
    }

    #[test]
    #[should_panic(expected = "link needs the shifts merged")]
    fn link_cannot_come_before_merge() {
        multiply_loop().fuse().link();
    }

    /// The lockstep test would pass with no loop fused at all.
    #[test]
    fn each_shape_is_found() {
        let [up, down] = [IncrementC, DecrementC].map(|each| Arithmetic(each, Pointer));
        let [left, right] = [ShiftLeftA, ShiftRightA].map(|each| Arithmetic(each, Word));
        let [add_b, add_c, take_b, take_c] =
            [APlusBToA, APlusCToA, AMinusBToA, AMinusCToA].map(|each| Arithmetic(each, Word));
        let again = Branch(0);
        let is_found = |kind, has_next_digit, code: &[Instruction]| {
            let code = [code, &[DecrementPointer, Branch(1)]].concat();
            let graph = decoded(&code).fuse().merge().link().graph;
            let mut nodes = Place::all(1).map(|place| graph.at(place));
            nodes.any(|node| (node.kind, node.has_next_digit) == (kind, has_next_digit))
        };
        let counted_shift = [right, right, Arithmetic(DecrementC, Sign), again];
        assert!(is_found(Kind::CountedShift, false, &counted_shift));
        let product = [add_b, down, again, right];
        assert!(is_found(Kind::ProductDigit, true, &product));
        let quotient = [up, take_b, again, add_b, left];
        assert!(is_found(Kind::QuotientDigit, true, &quotient));
        let root = [up, take_c, again, add_c, left];
        assert!(is_found(Kind::TrialDigit, false, &root));
    }
}
