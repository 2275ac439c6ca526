// An old address goes on to the token that this browser last saw for the same model. No other script can be fetched without one.
const token = new URLSearchParams(location.search).get('token') ?? '';

function follow() {
  const latest = localStorage.getItem(`posy.${token.slice(0, 16)}`);
  if (latest && latest !== token) location.replace(`?token=${latest}${location.hash}`);
}

addEventListener('storage', follow);
follow();
