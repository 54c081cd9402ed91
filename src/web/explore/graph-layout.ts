import { Graph, layout, type Point } from '@dagrejs/dagre';
import type { MoveFragment } from '../generated/graphql.js';

/** More would be unreadable, and slow to lay out. */
const MOST_ARROWS = 40;
const LONGEST_LABEL = 24;

const LABEL_FONT = "650 13px 'Inter Variable', sans-serif";
const BOX_HEIGHT = 34;
const LABEL_HEIGHT = 20;

const ruler = document.createElement('canvas').getContext('2d')!;

interface Label extends Point {
  text: string;
  /** The text before it was cut to fit. */
  fullText: string;
  width: number;
  height: number;
  picked: boolean;
}

interface PostBox extends Label {
  /** Null for having no place. */
  post: string | null;
}

export interface Arrow extends Label {
  points: Point[];
  /** The move after which the arrow is labelled. */
  move: MoveFragment;
}

interface Drawing {
  width: number;
  height: number;
  boxes: PostBox[];
  arrows: Arrow[];
}

/** As many of the moves, from the first on, as a drawing has arrows for. */
export function drawable(moves: MoveFragment[]): MoveFragment[] {
  const arrows = new Set<string>();
  const end = moves.findIndex(
    ({ from, to }) => arrows.add(JSON.stringify([from, to])).size > MOST_ARROWS,
  );
  return end === -1 ? moves : moves.slice(0, end);
}

/** Lays posts out as boxes, with one arrow for all who could go from one post to another. */
export function layOut(arcs: MoveFragment[], pickedMoves: MoveFragment[]): Drawing {
  const pickedKeys = new Set(pickedMoves.map(moveKey));
  const graph = new Graph();
  graph.setGraph({ rankdir: 'TB', nodesep: 24, edgesep: 16, ranksep: 44, marginx: 8, marginy: 8 });

  // Dagre keeps its nodes in plain objects, so they go by number and never by a user's name.
  const nodeIds = new Map<string, string>();
  function nodeFor(post: string | null, nowhere: string, picked: boolean): string {
    const key = post === null ? nowhere : `post ${post}`;
    if (!nodeIds.has(key)) {
      nodeIds.set(key, `n${nodeIds.size}`);
      graph.setNode(nodeIds.get(key)!, { ...label(post ?? nowhere, 28, BOX_HEIGHT), post });
    }
    const id = nodeIds.get(key)!;
    if (picked) graph.node(id).picked = true;
    return id;
  }

  const isPicked = (move: MoveFragment): boolean => pickedKeys.has(moveKey(move));
  const bundles = new Map<string, MoveFragment[]>();
  for (const arc of arcs) {
    // Two boxes for having no place: with one, a path between two people would look like a cycle.
    const from = nodeFor(arc.from, 'No place yet', isPicked(arc));
    const to = nodeFor(arc.to, 'No place', isPicked(arc));
    const ends = `${from},${to}`;
    bundles.set(ends, [...(bundles.get(ends) ?? []), arc]);
  }
  for (const [ends, moves] of bundles) {
    const [from, to] = ends.split(',');
    const move = moves.find(isPicked) ?? moves[0];
    const suffix = moves.length > 1 ? ` +${moves.length - 1} more` : '';
    graph.setEdge(from, to, {
      ...label(move.applicant, 8, LABEL_HEIGHT, suffix),
      fullText: moves.map(({ applicant }) => applicant).join(', '),
      picked: isPicked(move),
      labelpos: 'c',
      move,
    });
  }

  layout(graph);
  return {
    width: graph.graph().width,
    height: graph.graph().height,
    boxes: graph.nodes().map((id) => graph.node(id)),
    arrows: graph.edges().map((edge) => graph.edge(edge)),
  };
}

export function moveKey({ applicant, to }: MoveFragment): string {
  return JSON.stringify([applicant, to]);
}

function label(
  fullText: string,
  padding: number,
  height: number,
  suffix = '',
): Omit<Label, 'x' | 'y'> {
  const characters = [...fullText];
  const fits = characters.length <= LONGEST_LABEL;
  const text = (fits ? fullText : `${characters.slice(0, LONGEST_LABEL - 1).join('')}…`) + suffix;
  ruler.font = LABEL_FONT;
  return { text, fullText, width: ruler.measureText(text).width + padding, height, picked: false };
}

/** An SVG path that rounds the corners of an arrow's points. */
export function curveThrough(points: Point[]): string {
  const [first, ...rest] = points;
  const last = rest.at(-1)!;
  const bends = rest.slice(0, -1).map((corner, index) => {
    const next = rest[index + 1];
    return `Q${corner.x},${corner.y} ${(corner.x + next.x) / 2},${(corner.y + next.y) / 2}`;
  });
  return [`M${first.x},${first.y}`, ...bends, `L${last.x},${last.y}`].join(' ');
}
