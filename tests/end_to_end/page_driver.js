// Appended to a page by page_test.cpp. It acts as a user would, and reports what is on screen.
"use strict";
{
  const element = (id) => document.getElementById(id);
  const seen = {};
  const look = (moment) => {
    const visible = [...document.querySelectorAll("main text")].filter((text) => text.getBoundingClientRect().width > 0);
    seen[moment] = {
      title: document.title,
      headline: element("headline").innerText,
      incident: element("incident").innerText,
      claims: element("claims").innerText.replaceAll("\t", " "),
      picture: visible.map((text) => text.textContent).join("|"),
    };
  };
  const press = (key) => document.body.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true }));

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
