// The URL holds the whole view: ?vertex= or ?src=&dst=. Ids reach the document only as text nodes.

const MEMBERS_SHOWN = 500;
const STEPS_SHOWN = 500;
const view = new URLSearchParams(location.search);
const byId = (id) => document.getElementById(id);

function element(tag, ...children) {
  const [name, className] = tag.split(".");
  const made = document.createElement(name);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

const count = (number) => BigInt(number).toLocaleString("en");
const notice = (...parts) => element("p.notice", ...parts);
const facts = (pairs) => element("dl", ...pairs.map(([name, value]) => element("div", element("dt", name), element("dd", value))));
const list = (tag, ids) => element(tag, ...ids.map((id) => element("li", link(id))));

function link(id) {
  const anchor = element("a", element("bdi", id));
  anchor.href = "?" + new URLSearchParams({ vertex: id });
  return anchor;
}

// Numbers are kept as text, since a double cannot hold every 64-bit id.
const parse = (json) => JSON.parse(json.replace(/"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*/g, (token) => (token[0] === '"' ? token : `"${token}"`)));

// Resolves to the answer, or to {error, status}.
async function ask(route, parameters = {}) {
  const token = sessionStorage.getItem("token");
  try {
    const response = await fetch(`v1/${route}?${new URLSearchParams(parameters)}`, { headers: token ? { Authorization: `Bearer ${token}` } : {} });
    if (response.status === 401) byId("sign-in").hidden = false;
    return { ...parse(await response.text()), status: response.status };
  } catch {
    return { error: "the server cannot be reached" };
  }
}

function failure({ status, error }) {
  if (status === 401) return notice("This server needs a token, and has not got the right one.");
  return notice(status === 400 ? `That cannot be looked up: ${error}.` : `No answer: ${error}.`);
}

const unknown = (id) => notice(element("bdi", id), " is unknown: the graph has no such id.");
const caveat = (answer) => (answer.complete ? [] : [notice("This answer may lack the newest edges.")]);

async function componentView(vertex) {
  const [component, members] = await Promise.all([ask("component", { vertex }), ask("members", { vertex, limit: MEMBERS_SHOWN })]);
  if (component.error) return [failure(component)];
  const latest = members.error ? component : members;
  if (!latest.known) return [unknown(vertex), ...caveat(latest)];
  return [
    element("h2", "The component of ", element("bdi", vertex)),
    facts([["Component id", link(latest.component)], ["Size", count(latest.size)]]),
    ...caveat(latest),
    ...(members.error ? [notice(`Its members cannot be listed: ${members.error}.`)] : memberLists(members, component.types)),
  ];
}

function memberLists({ members, size, truncated }, types) {
  const groups = new Map(Object.keys(types ?? {}).map((type) => [type, []])).set(null, []);
  for (const id of members) {
    const type = id.split(":")[0];
    groups.get(id.includes(":") && groups.has(type) ? type : null).push(id);
  }
  const heading = (type) => (type !== null ? `${type} (${count(types[type])})` : types ? "Of no type" : "Members");
  return [
    ...(truncated ? [notice(`The list is cut: it shows ${count(members.length)} of ${count(size)} members.`)] : []),
    ...[...groups]
      .filter(([type, ids]) => ids.length > 0 || Number(types?.[type]) > 0)
      .flatMap(([type, ids]) => [element("h3", heading(type)), list("ul.members", ids)]),
  ];
}

async function pairView(src, dst) {
  const [path, first, second] = await Promise.all([ask("path", { src, dst }), ask("component", { vertex: src }), ask("component", { vertex: dst })]);
  const pair = path.status === 400 ? await ask("connected", { src, dst }) : path;
  if (pair.error) return [failure(pair)];
  const ends = new Map([[src, first], [dst, second]]);
  const strangers = [...ends].filter(([, end]) => end.known === false).map(([id]) => unknown(id));
  if (!pair.connected || strangers.length > 0) {
    const known = [...ends].filter(([, end]) => end.known);
    return [
      element("h2", "Not linked"),
      ...strangers,
      ...known.map(([id, end]) => element("p", link(id), " is in the component ", link(end.component), `, of size ${count(end.size)}.`)),
      ...caveat(pair),
    ];
  }
  const why = /not kept|--shards/.test(path.error) ? "The job keeps no paths, so it cannot show why. It says" : "The path cannot be shown";
  return [element("h2", "Linked"), ...caveat(pair), ...(path.error ? [notice(`${why}: ${path.error}.`)] : chain(path))];
}

function chain({ path, length = path.length }) {
  const shown = path.slice(0, STEPS_SHOWN);
  const edges = Number(length) - 1;
  return [
    element("p", edges === 0 ? "They are the same id." : edges === 1 ? "By one edge:" : `By a chain of ${count(edges)} edges:`),
    ...(shown.length <= edges ? [notice(`The chain is cut: it shows the first ${count(shown.length)} of ${count(length)} ids.`)] : []),
    list("ol.chain", shown),
  ];
}

async function counts() {
  const stats = await ask("stats");
  if (stats.error) return [failure(stats)];
  return [facts([["Vertices", stats.vertices], ["Edges", stats.edges], ["Components", stats.components], ["Largest", stats.largest]].map(([name, value]) => [name, count(value)]))];
}

async function show(id, content) {
  byId(id).replaceChildren(element("p", "Asking …"));
  byId(id).replaceChildren(...(await content.catch((fault) => [notice(`The answer cannot be shown: ${fault}.`)])));
}

byId("ask").addEventListener("submit", (event) => {
  event.preventDefault();
  const [src, dst] = [byId("first").value, byId("second").value];
  location.assign("?" + new URLSearchParams(dst ? { src, dst } : { vertex: src }));
});

byId("sign-in").addEventListener("submit", (event) => {
  event.preventDefault();
  sessionStorage.setItem("token", byId("token").value.replace(/[^!-~]/g, ""));
  location.reload();
});

const [first, second] = [view.get("src") || view.get("vertex") || "", view.get("dst") || ""];
byId("first").value = first;
byId("second").value = second;
show("counts", counts());
if (first) {
  document.title = `${second ? `${first} and ${second}` : first} – Tributary`;
  show("result", second ? pairView(first, second) : componentView(first));
} else {
  byId("first").focus();
}
