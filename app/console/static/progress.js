// Keeps a study's progress fresh without a reload, which would take the keyboard's place away.
async function follow() {
  const shown = document.getElementById("progress");
  try {
    const html = await (await fetch(location.href)).text();
    const fresh = new DOMParser().parseFromString(html, "text/html").getElementById("progress");
    if (!fresh) return location.reload();
    if (fresh.innerHTML !== shown.innerHTML) shown.replaceChildren(...fresh.childNodes);
  } catch {
    shown.textContent = "The service is not answering. Trying again.";
  }
  setTimeout(follow, 1000);
}
setTimeout(follow, 1000);
