// The address holds everything that the reader has chosen, so that a link shows the same thing again.

const address = () => new URLSearchParams(location.hash.slice(1));

// A setting that must be one of `options`, which are pairs of a value and its name.
const chosenFrom = (name, options, otherwise) =>
  options.find(([value]) => value === address().get(name))?.[0] ?? otherwise;

const comparedPlans = () => distinct(address().getAll("with").map(planWithId)).filter((plan) => plan);

// Each change is a value, a list of them, or nothing.
function changed(settings, changes) {
  for (const [name, values] of Object.entries(changes)) {
    settings.delete(name);
    for (const value of [values].flat()) if (value !== undefined && value !== "") settings.append(name, value);
  }
  return `#${settings}`;
}

// The address of another view. The plans that are being compared go along.
const linkTo = (settings) => changed(new URLSearchParams(), { with: address().getAll("with"), ...settings });
const planLink = (plan) => el("a", { href: linkTo({ plan: plan.plan_id }) }, plan.plan_name);

// Changes this view's settings, without adding a step for the Back button.
function keepInAddress(changes) {
  history.replaceState(null, "", changed(address(), changes));
  if ("with" in changes) dispatchEvent(new Event("comparedchange"));
}

function setCompared(plan, wanted) {
  const others = comparedPlans().filter((other) => other !== plan);
  keepInAddress({ with: (wanted ? [...others, plan] : others).map((each) => each.plan_id) });
}

const compareBox = (plan) =>
  el("input", {
    type: "checkbox",
    "aria-label": `Compare ${plan.plan_name}`,
    checked: address().getAll("with").includes(plan.plan_id),
    onchange: (event) => setCompared(plan, event.target.checked),
  });
