// Appended to a page by page_test.cpp. It acts as a user would, and reports what is on screen.
"use strict";
{
  const element = (id) => document.getElementById(id);
  const seen = {};
  const visible = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.getBoundingClientRect().width > 0);
  const centre = (each) => {
    const box = each.getBoundingClientRect();
    return { clientX: box.x + box.width / 2, clientY: box.y + box.height / 2 };
  };
  const click = (each) => each.dispatchEvent(new MouseEvent("click", { ...centre(each), bubbles: true }));
  // The robot whose index is at the centre of this element.
  const indexAt = (each) => visible("#state text").filter((text) => /^\d+$/.test(text.textContent) &&
    Math.hypot(centre(text).clientX - centre(each).clientX, centre(text).clientY - centre(each).clientY) <
      each.getBoundingClientRect().width / 3).map((text) => text.textContent).join();
  const discs = (fill) => visible(`#state ellipse[fill="${fill}"]`);
  const look = (moment) => {
    seen[moment] = {
      title: document.title,
      headline: element("headline").innerText,
      incident: element("incident").innerText,
      claims: element("claims").innerText.replaceAll("\t", " "),
      picture: visible("#state text").map((text) => text.textContent).join("|"),
      settled: discs("black").map(indexAt).sort().join(" "),
      ringed: visible(".ring").map(indexAt).join(" "),
      following: element("following").innerText,
      lines: String(document.querySelectorAll(".followed").length),
      top: `${element("statement").innerText} ${element("failure").innerText}`,
      overflow: String(document.documentElement.scrollWidth - document.documentElement.clientWidth),
    };
  };
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

  look("opened");
  const third = () => discs("#ff8a80").find((disc) => indexAt(disc) === "3");
  click(third());
  look("followed");
  press("ArrowLeft");
  look("followed back");
  click(third());
  press("Home");
  look("start");
  press("ArrowRight");
  look("right");
  element("slider").value = 5;
  element("slider").dispatchEvent(new Event("input"));
  look("slider");
  element("jump").click();
  look("jump");
  press("End");
  look("end");
  element("events").selectedIndex = 2;
  element("events").dispatchEvent(new Event("change"));
  look("list");
  press("Home");
  look("home");
  press(" ");
  setTimeout(() => {
    look("played");
    const bytes = new TextEncoder().encode(JSON.stringify(seen));
    document.body.appendChild(document.createElement("output")).textContent = btoa(String.fromCharCode(...bytes));
  }, 10000);
}
