#pragma once

#include <string_view>

namespace fixbound::report {

/// A status always has its word or its sign beside its colour.
inline constexpr std::string_view page_style = R"css(
* { box-sizing: border-box; }
html { -webkit-text-size-adjust: 100%; print-color-adjust: exact; }
body { margin: 0 auto; padding: 1.5rem 1rem 3rem; max-width: 66rem; color: #1d2228; background: #fff;
  font: 1rem/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: anywhere; }
h1 { font-size: clamp(1.5rem, 5vw, 2.2rem); line-height: 1.2; margin: 0 0 .5rem; }
h2 { margin: 2.5rem 0 .5rem; padding-bottom: .2rem; border-bottom: 2px solid #1d2228; }
h3 { margin: 1.5rem 0 .4rem; font-size: 1.05rem; }
h2, h3, summary, dt { break-after: avoid; }
p { margin: .5rem 0; max-width: 50rem; }
a { color: #005a8f; }
code { font-size: .85em; }
nav { display: flex; flex-wrap: wrap; gap: .3rem 1.2rem; margin-top: 1rem; }
.quiet { color: #535b64; font-size: .9rem; }
.holds { --ink: #005a8f; --wash: #e1f0f9; }
.supported { --ink: #474e56; --wash: #eceef0; }
.erratum { --ink: #7a4b00; --wash: #fdeec8; }
.fails, .undecided { --ink: #fff; --wash: #a63a00; }
.verdict { font-size: 1.2rem; font-weight: 600; margin-top: 1.2rem; }
.counts { display: grid; grid-template-columns: repeat(auto-fit, minmax(6.5rem, 1fr)); gap: .5rem; margin: 1rem 0; }
.counts div { padding: .6rem .8rem; border-radius: .4rem; line-height: 1.3; font-size: .9rem; }
.counts b { display: block; font-size: 2rem; }
.counts small { font-size: 1.1rem; }
.counts div, .map a, .badge { color: var(--ink); background: var(--wash); }
.map { display: flex; flex-wrap: wrap; gap: 3px; }
.map a { width: 1.6rem; line-height: 1.6rem; text-align: center; text-decoration: none; border-radius: 3px; }
.badge { padding: .05rem .45rem; border-radius: .3rem; font-size: .85rem; font-weight: 600; white-space: nowrap; }
.pairs { display: grid; grid-template-columns: repeat(auto-fit, minmax(min(24rem, 100%), 1fr)); gap: 1rem 2.5rem;
  align-items: start; }
figure { margin: 0; break-inside: avoid; }
figure svg { display: block; width: 100%; max-width: 36rem; height: auto; }
figcaption { font-size: .92rem; }
figcaption .quiet { font-size: .82rem; }
.claim { display: grid; grid-template-columns: 11.5rem minmax(0, 1fr); gap: 0 1rem; padding: .6rem 0;
  border-top: 1px solid #dde1e5; }
.claim:target { background: #fffbe9; }
.claim p { margin: 0 0 .2rem; }
.claim .id { display: block; color: #535b64; text-decoration: none; }
.statement { font-weight: 600; }
summary { cursor: pointer; color: #005a8f; padding: .15rem 0; }
.claim details { font-size: .9rem; }
ol { margin: .3rem 0; padding-left: 2rem; }
li { margin: .2rem 0; }
.basis { color: #535b64; font-style: italic; }
.scheme { border-top: 1px solid #dde1e5; padding: .3rem 0; }
table { border-collapse: collapse; width: 100%; margin: .4rem 0 1rem; font-size: .85rem;
  font-variant-numeric: tabular-nums; }
caption { text-align: left; color: #535b64; padding-bottom: .3rem; }
th, td { padding: .1rem .4rem; text-align: left; vertical-align: top; }
th { border-bottom: 1px solid #1d2228; white-space: nowrap; }
tr { break-inside: avoid; }
tbody tr:nth-child(even) { background: #f4f6f8; }
.number { text-align: right; white-space: nowrap; }
dt { font-weight: 600; margin-top: .5rem; }
dd { margin: 0; max-width: 50rem; }
footer { margin-top: 2.5rem; }
math { font-family: "Latin Modern Math", "STIX Two Math", "Cambria Math", "Libertinus Math", "DejaVu Math TeX Gyre",
  "Noto Sans Math", math; font-size: 1.1em; }
.formula { padding: 0 .06em; }
msqrt > * { padding-top: .15em; }
.tie { white-space: nowrap; }
.display { display: block; margin: .3rem 0; padding: .2rem 0; text-align: center; overflow: auto hidden; }
.display math { padding: .25em 0; }
.overview td { padding: .35rem .4rem; vertical-align: baseline; font-size: .95rem; }
.overview td:first-child { min-width: 6.5rem; }
.dossier .display, .dossier li, .theorem { max-width: 50rem; }
.dossier > .display { padding: .6rem; border-radius: .4rem; background: #f4f6f8; font-size: 1.1rem; }
.dossier h2 .badge { vertical-align: middle; }
.theorem { margin: .5rem 0; padding-left: .8rem; border-left: 3px solid #005a8f; }
.dossier figure { max-width: 36rem; }
blockquote { margin: .5rem 0; padding: .4rem .8rem; max-width: 50rem; background: #f4f6f8; }
@media screen and (max-width: 40rem) {
  .claim { display: block; }
  ol { padding-left: 1.4rem; }
  .overview thead { display: none; }
  .overview tr { display: flex; flex-wrap: wrap; }
  .overview td:nth-child(2) { order: 1; width: 100%; }
  .claim .id { display: inline; margin-left: .4rem; }
}
@page { margin: 16mm; }
@media print {
  html { font-size: 9.5pt; }
  body { max-width: none; padding: 0; }
  nav, .files { display: none; }
  a, summary { color: inherit; text-decoration: none; }
  summary { list-style: none; font-style: italic; }
  details::details-content { display: block; content-visibility: visible; }
  .pairs { grid-template-columns: 1fr 1fr; gap: .5rem 1.5rem; }
  h2 { margin-top: 1.2rem; }
  figure h3 { margin-top: .4rem; }
  figure svg { max-width: 76mm; }
  figcaption { font-size: .8rem; line-height: 1.3; }
  figcaption .quiet { font-size: .72rem; }
  p { max-width: none; }
  .claim { line-height: 1.35; }
  .dossier figure svg { max-width: 110mm; }
  .claim, .scheme { break-inside: avoid; }
  .scheme summary { font-style: normal; font-weight: 600; }
  table { font-size: .75rem; line-height: 1.25; }
}
)css";

}  // namespace fixbound::report
