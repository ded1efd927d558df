import type { BlockBox } from '../../boxes/box.js';
import { layoutPlainText } from '../inline/plain-text.js';
import type { Area, Content, Resume } from '../model/space.js';
import { flowChildren } from './block-flow.js';
import { type BrokenFloat, continueFloat, type FlowSite, NO_FLOATS } from './floats.js';

interface RootResume {
  /** Nothing where only floats go on. */
  readonly flow: Resume | undefined;
  readonly floats: readonly BrokenFloat[];
}

const CONTAINED = { spent: false, cleared: undefined, passesBottom: false };

/** CSS 2 §9.4.1: the content of a box that starts a block formatting context, and so holds its floats and margins. */
export function layoutBlockContent(box: BlockBox, area: Area, from?: Resume): Content | undefined {
  return (from ? undefined : layoutPlainText(box, area)) ?? flowWithFloats(box, area, from as RootResume | undefined);
}

function flowWithFloats(box: BlockBox, area: Area, before: RootResume | undefined): Content | undefined {
  const site: FlowSite = { area, root: { floats: NO_FLOATS }, x: 0, y: 0 };
  const continued = before?.floats.map((float) => continueFloat(float, site));
  const flow = before && !before.flow ? undefined : flowChildren(box, site, CONTAINED, before?.flow);
  if (!flow && !before?.floats.length) return undefined;

  const { exclusions, broken } = site.root.floats;
  const rest = flow ? flow.resume : before?.flow;
  const floatsBottom = Math.min(exclusions.bottomOf('both'), area.room?.left ?? Infinity);
  return {
    items: continued?.length ? [...continued, ...(flow?.items ?? [])] : (flow?.items ?? []),
    height: Math.max(flow?.height ?? 0, floatsBottom),
    firstBaseline: flow?.firstBaseline,
    lastBaseline: flow?.lastBaseline,
    resume: rest || broken.length > 0 ? ({ flow: rest, floats: broken } satisfies RootResume) : undefined,
    forcedBreak: flow?.forcedBreak,
  };
}
