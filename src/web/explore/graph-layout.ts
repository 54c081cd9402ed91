import { Graph, layout, type Point } from '@dagrejs/dagre';
import type { MoveFragment } from '../generated/graphql.js';

const LONGEST_LABEL = 24;
const CHARACTER_WIDTH = 7.2;
const BOX_HEIGHT = 34;
const LABEL_HEIGHT = 20;

interface Label extends Point {
  text: string;
  /** The text before it was cut to fit. */
  fullText: string;
  width: number;
  height: number;
  picked: boolean;
}

export interface PostBox extends Label {
  /** Null for someone's last resort: having no place. */
  post: string | null;
}

export interface Arrow extends Label {
  points: Point[];
}

export interface Drawing {
  width: number;
  height: number;
  boxes: PostBox[];
  arrows: Arrow[];
}

/** Lays posts out as boxes, with one arrow for all who could go from one post to another. */
export function layOut(arcs: MoveFragment[], pickedMoves: MoveFragment[]): Drawing {
  const pickedKeys = new Set(pickedMoves.map(moveKey));
  const graph = new Graph();
  graph.setGraph({ rankdir: 'TB', nodesep: 24, edgesep: 16, ranksep: 44, marginx: 8, marginy: 8 });

  // Dagre keeps its nodes in plain objects, so they go by number and never by a user's name.
  const nodeIds = new Map<string, string>();
  function nodeFor(post: string | null, applicant: string, picked: boolean): string {
    const key = post === null ? `unmatched ${applicant}` : `post ${post}`;
    if (!nodeIds.has(key)) {
      nodeIds.set(key, `n${nodeIds.size}`);
      graph.setNode(nodeIds.get(key)!, { ...label(post ?? 'No place', 28, BOX_HEIGHT), post });
    }
    const id = nodeIds.get(key)!;
    if (picked) graph.node(id).picked = true;
    return id;
  }

  const bundles = new Map<string, { from: string; to: string; names: string[]; picked: boolean }>();
  for (const arc of arcs) {
    const picked = pickedKeys.has(moveKey(arc));
    const from = nodeFor(arc.from, arc.applicant, picked);
    const to = nodeFor(arc.to, arc.applicant, picked);
    const bundle = bundles.get(`${from} ${to}`) ?? { from, to, names: [], picked: false };
    bundles.set(`${from} ${to}`, {
      ...bundle,
      names: picked ? [arc.applicant, ...bundle.names] : [...bundle.names, arc.applicant],
      picked: bundle.picked || picked,
    });
  }
  for (const { from, to, names, picked } of bundles.values()) {
    const suffix = names.length > 1 ? ` +${names.length - 1}` : '';
    const text = label(names[0], 8, LABEL_HEIGHT, suffix);
    graph.setEdge(from, to, { ...text, fullText: names.join(', '), picked, labelpos: 'c' });
  }

  layout(graph);
  return {
    width: graph.graph().width,
    height: graph.graph().height,
    boxes: graph.nodes().map((id) => graph.node(id)),
    arrows: graph.edges().map((edge) => graph.edge(edge)),
  };
}

function moveKey({ applicant, to }: MoveFragment): string {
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
  return { text, fullText, width: text.length * CHARACTER_WIDTH + padding, height, picked: false };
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
