import { atOnce } from '../../src/core/steps.js';
import { fillTemplate as fillInSteps } from '../../src/template/fill-template.js';

export const fillTemplate = (...given: Parameters<typeof fillInSteps>) => atOnce(fillInSteps(...given));
