// Drawing cannot wait for an import. `require` loads at once, and bundlers follow it.
exports.fontkit = () => require('fontkit');
exports.linebreak = () => require('linebreak');
