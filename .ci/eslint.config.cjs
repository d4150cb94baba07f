// The type checker knows the browser's names, so undefined ones are left to it.
const { configs } = require("@eslint/js");

module.exports = [configs.recommended, { languageOptions: { sourceType: "script" }, rules: { "no-undef": "off" } }];
