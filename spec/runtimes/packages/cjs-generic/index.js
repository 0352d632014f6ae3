const { singledispatch } = require("singledispatch");

exports.show = singledispatch(() => "fallback");
