/* Steps along the trace, and marks where the chosen subformula holds. html.c writes the data. */
"use strict";

/**
 * @typedef {{text: string, elements: string[]}} Assignment an element is "sort:index"
 * @typedef {{sorts: number[], steps: (Assignment[] | null)[]}} Subformula
 *     the sorts of its variables, and what satisfies it; null where there was too much to try
 * @typedef {{world: string, counterparts: string}} Step
 * @typedef {{start: number, steps: Step[], subformulas: Subformula[]}} Data
 */

(() => {
    const SHOWN_ASSIGNMENTS = 24;

    /** @type {(selector: string) => HTMLElement[]} */
    const all = (selector) => Array.from(document.querySelectorAll(selector));

    /** @type {Data} */
    const data = JSON.parse(all("#data")[0].textContent || "");
    const slider = /** @type {HTMLInputElement} */ (all("#step")[0]);
    let step = 0;
    let chosen = -1;

    /**
     * Whether the chosen subformula holds of a world or an element; null if it says nothing of it.
     * @param {HTMLElement} shape
     * @returns {boolean | null}
     */
    function truthOf(shape) {
        const subformula = data.subformulas[chosen];
        const truths = subformula && subformula.steps[Number(shape.dataset.step)];
        const element = shape.dataset.element;
        if (!truths) return null;
        if (!element) return subformula.sorts.length ? null : truths.length > 0;
        if (!subformula.sorts.includes(parseInt(element, 10))) return null;
        return truths.some((assignment) => assignment.elements.includes(element));
    }

    /** @returns {string} */
    function whereItHolds() {
        if (chosen < 0) return "Choose one to see where it holds.";
        const { sorts, steps } = data.subformulas[chosen];
        const truths = steps[step];
        if (!truths) return `At step ${step} it has too many assignments to list.`;
        if (!sorts.length) return `At step ${step} it is ${truths.length > 0}.`;
        if (!truths.length) return `At step ${step} it holds for no assignment.`;
        const shown = truths.slice(0, SHOWN_ASSIGNMENTS).map((assignment) => assignment.text);
        const rest = truths.length - shown.length;
        return `At step ${step} it holds for ${shown.join("; ")}${rest ? `; ${rest} more` : ""}.`;
    }

    /** @param {number} wanted */
    function show(wanted) {
        step = Math.max(0, Math.min(wanted, data.steps.length - 1));
        slider.value = String(step);
        for (const shape of all("svg [data-step]")) {
            const truth = truthOf(shape);
            shape.classList.toggle("current", Number(shape.dataset.step) === step);
            shape.classList.toggle("holds", truth === true);
            shape.classList.toggle("fails", truth === false);
        }
        for (const button of all("[data-formula]"))
            button.setAttribute("aria-pressed", String(Number(button.dataset.formula) === chosen));
        const { world, counterparts } = data.steps[step];
        all("#status")[0].textContent =
            `Step ${step}, world ${world}${counterparts ? `: ${counterparts}` : ""}`;
        for (const line of all("#where")) line.textContent = whereItHolds();
    }

    /** @param {HTMLElement} button */
    function choose(button) {
        const { formula, at } = button.dataset;
        chosen = Number(formula) === chosen && !at ? -1 : Number(formula);
        show(at ? Number(at) : step);
    }

    all("#previous")[0].addEventListener("click", () => show(step - 1));
    all("#next")[0].addEventListener("click", () => show(step + 1));
    slider.addEventListener("input", () => show(Number(slider.value)));
    for (const shape of all("svg [data-step]"))
        shape.addEventListener("click", () => show(Number(shape.dataset.step)));
    for (const button of all("[data-formula]"))
        button.addEventListener("click", () => choose(button));
    document.addEventListener("keydown", (event) => {
        if (event.target === slider || event.altKey) return;
        if (event.key === "ArrowLeft") show(step - 1);
        if (event.key === "ArrowRight") show(step + 1);
    });
    show(data.start);
})();
