// Starts a block formatting context.
// https://drafts.csswg.org/css2/#block-formatting
import type { BlockBox } from '../../boxes/box.js';
import type { Item } from '../frames/frame.js';
import { layoutPlainText } from '../inline/plain-text.js';
import type { Resume } from '../model/resume.js';
import { type ResumeBase, resumeOf } from '../model/resume.js';
import type { Area, Content } from '../model/space.js';
import { flowChildren } from './block-flow.js';
import { type BrokenFloat, continueFloat, type FlowSite, NO_FLOATS, withFloats } from './floats.js';

export interface RootResume extends ResumeBase<'root'> {
  /** Undefined where only floats go on. */
  readonly flow: Resume | undefined;
  readonly floats: readonly BrokenFloat[];
}

const CONTAINED = { spent: false, cleared: undefined, passesBottom: false };

/** CSS 2 §9.4.1: the content of a box that starts a block formatting context, and so holds its floats and margins. */
export function layoutBlockContent(box: BlockBox, area: Area, from?: Resume): Content | undefined {
  return (from ? undefined : layoutPlainText(box, area)) ?? flowWithFloats(box, area, resumeOf('root', from));
}

function flowWithFloats(box: BlockBox, area: Area, before: RootResume | undefined): Content | undefined {
  let site: FlowSite = { area, floats: NO_FLOATS, x: 0, y: 0 };
  const continued = before?.floats.map((float): Item => {
    const { item, floats } = continueFloat(float, site);
    site = withFloats(site, floats);
    return item;
  });
  const flow = before && !before.flow ? undefined : flowChildren(box, site, CONTAINED, before?.flow);
  if (!flow && !before?.floats.length) return undefined;

  const { exclusions, broken } = (flow ?? site).floats;
  const rest = flow ? flow.resume : before?.flow;
  const stop = (rest ?? broken.at(0)?.resume)?.stop;
  const floatsBottom = Math.min(exclusions.bottomOf('both'), area.room?.left ?? Infinity);
  return {
    items: continued?.length ? [...continued, ...(flow?.items ?? [])] : (flow?.items ?? []),
    height: Math.max(flow?.height ?? 0, floatsBottom),
    firstBaseline: flow?.firstBaseline,
    lastBaseline: flow?.lastBaseline,
    resume: stop && { kind: 'root', stop, flow: rest, floats: broken },
    forcedBreak: flow?.forcedBreak,
  };
}
