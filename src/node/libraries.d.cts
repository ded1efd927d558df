export function fontkit(): typeof import('fontkit');
export function linebreak(): typeof import('linebreak');
