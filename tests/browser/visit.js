/* Appended to a page by test_page.py: acts as a reader would, and records what the page shows. */
"use strict";

(() => {
    /** @type {(selector: string) => HTMLElement[]} */
    const all = (selector) => Array.from(document.querySelectorAll(selector));

    /** @type {(selector: string) => string[]} */
    const shapes = (selector) =>
        all(`svg ${selector}`).map((shape) => `${shape.dataset.step}:${shape.textContent}`);

    const look = () => ({
        status: all("#status")[0].textContent,
        where: all("#where")[0].textContent,
        current: shapes(".followed.current"),
        holds: shapes(".holds"),
        glows: all("svg .element rect").filter((rect) => getComputedStyle(rect).filter !== "none")
            .length,
        foreign: all("img, [src], [href]").length,
    });

    /** @param {string} action a key, or the selector of something to click */
    function act(action) {
        if (action.startsWith("Arrow"))
            document.dispatchEvent(new KeyboardEvent("keydown", { key: action }));
        else all(action)[0].dispatchEvent(new MouseEvent("click", { bubbles: true }));
        return look();
    }

    const log = all("#visit")[0];
    log.textContent = JSON.stringify([look(), ...JSON.parse(log.textContent || "").map(act)]);
})();
