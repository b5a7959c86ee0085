"use strict";
// Points are [P, Mx, My] throughout.
(() => {
  const INK = { Design: "#1f4e8c", Nominal: "#8a8a8a" };
  const CONFIG = { responsive: true, displaylogo: false, showSendToCloud: false };
  const NEAR = 0.01; // a load this share of the surface's size from a cut is shown on it

  // plotly reads a few HTML tags in its labels.
  const inert = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
  const column = (points, axis) => points.map((point) => point && point[axis]);
  const rounded = (value) => Number(value.toPrecision(6));

  // Triangles between the rings, and a fan that closes each end.
  function mesh(grid) {
    const rings = grid.P.map((row, i) => row.map((P, j) => [P, grid.Mx[i][j], grid.My[i][j]]));
    const count = rings[0].length;
    const middle = (ring) => [0, 1, 2].map((axis) => ring.reduce((sum, p) => sum + p[axis], 0) / count);
    const cap = (ring) => ring.map((point) => (point.includes(null) ? point : middle(ring)));
    const points = [cap(rings[0]), ...rings, cap(rings.at(-1))].flat();
    const faces = [];
    for (let a = 0; a + count < points.length; a++) {
      const b = (a + 1) % count ? a + 1 : a + 1 - count;
      faces.push([a, b, b + count], [a, b + count, a + count]);
    }
    const whole = (face) => face.every((index) => !points[index].includes(null));
    return { name: grid.name, points, faces: faces.filter(whole) };
  }

  // Where `distance` is zero on the mesh, as segments with null between them. Folds are kept.
  function cut({ points, faces }, distance) {
    const heights = points.map(distance);
    return faces.flatMap((face) => {
      const ends = face.flatMap((a, corner) => {
        const b = face[(corner + 1) % 3];
        if (heights[a] > 0 === heights[b] > 0) return [];
        const share = heights[a] / (heights[a] - heights[b]);
        return [points[a].map((value, axis) => value + share * (points[b][axis] - value))];
      });
      return ends.length ? [...ends, null] : [];
    });
  }

  const inSpace = (points) => ({ type: "scatter3d", x: column(points, 1), y: column(points, 2), z: column(points, 0) });

  function loadTraces(loads, place) {
    return [true, false].map((ok) => {
      const chosen = loads.filter((load) => load.ok === ok);
      return {
        ...place(chosen.map((load) => load.at)),
        mode: "markers", name: ok ? "Passes" : "Fails", hoverinfo: "text",
        text: chosen.map((load) => `${inert(load.name)}<br>P, Mx, My = ${load.at.map(rounded).join(", ")}`),
        marker: { color: ok ? "#176b38" : "#b31c1c", symbol: ok ? "circle" : "diamond", size: 6 },
      };
    });
  }

  function drawSolid(element, meshes, loads, labels) {
    const surfaces = meshes.map(({ name, points, faces }, index) => ({
      ...inSpace(points), type: "mesh3d", i: column(faces, 0), j: column(faces, 1), k: column(faces, 2),
      name, color: INK[name], opacity: index ? 0.12 : 0.4, showlegend: true, hoverinfo: "skip",
    }));
    const outline = { ...inSpace([]), mode: "lines", name: "Cuts", hoverinfo: "skip", line: { color: "#d97706", width: 5 } };
    const [zaxis, xaxis, yaxis] = labels.map((text) => ({ title: { text } }));
    return Plotly.newPlot(element, [outline, ...surfaces, ...loadTraces(loads, inSpace)], {
      scene: { xaxis, yaxis, zaxis, aspectmode: "cube", camera: { eye: { x: 1.5, y: 1.5, z: 0.7 } } },
      margin: { l: 0, r: 0, t: 0, b: 0 }, legend: { y: 0.5 }, uirevision: "keep",
    }, CONFIG);
  }

  function drawCut(element, meshes, loads, plane) {
    const place = (points) => {
      const flat = points.map((point) => point && plane.project(point));
      return { type: "scatter", x: column(flat, 0), y: column(flat, 1) };
    };
    const curves = meshes.map((each, index) => ({
      ...place(cut(each, plane.distance)), mode: "lines", name: each.name,
      line: { color: INK[each.name], width: index ? 1 : 2 },
    }));
    const near = loads.filter((load) => Math.abs(plane.distance(load.at)) <= plane.near);
    const [xaxis, yaxis] = plane.labels.map((text) => ({ title: { text }, automargin: true }));
    Plotly.react(element, [...curves, ...loadTraces(near, place)], {
      title: { text: plane.title, font: { size: 14 } }, xaxis, yaxis,
      showlegend: false, margin: { l: 55, r: 10, t: 45, b: 45 },
    }, { ...CONFIG, displayModeBar: false });
  }

  function planes(P, angle, labels, size) {
    const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
    return [
      {
        title: `${labels[0]} = ${rounded(P)}`, labels: labels.slice(1), near: NEAR * size.axial,
        distance: (point) => point[0] - P, project: (point) => point.slice(1),
      },
      {
        title: `Moment angle ${rounded(angle)}°`, near: NEAR * size.moment,
        labels: [`Moment along the cut ${labels[1].match(/\([^(]*\)$/) ?? ""}`, labels[0]],
        distance: ([, Mx, My]) => My * cos - Mx * sin, project: ([p, Mx, My]) => [Mx * cos + My * sin, p],
      },
    ];
  }

  function show(figure) {
    const find = (selector) => figure.querySelector(selector);
    const data = JSON.parse(find("script").textContent);
    const [meshes, labels] = [data.grids.map(mesh), data.labels.map(inert)];
    const most = (measure) => meshes[0].points.reduce((top, point) => Math.max(top, measure(point)), -Infinity);
    const [low, high] = [-most((point) => -point[0]), most((point) => point[0])];
    const size = { axial: high - low, moment: most(([, Mx, My]) => Math.hypot(Mx, My)) };
    const chosen = { axial: 0, angle: 0 };

    function choose(values, source) {
      Object.assign(chosen, values);
      for (const input of figure.querySelectorAll("input")) {
        if (input !== source) input.value = rounded(chosen[input.className]);
      }
      const both = planes(chosen.axial, chosen.angle, labels, size);
      drawCut(find(".contour"), meshes, data.loads, both[0]);
      drawCut(find(".meridian"), meshes, data.loads, both[1]);
      const { x, y, z } = inSpace(both.flatMap((plane) => cut(meshes[0], plane.distance)));
      Plotly.restyle(find(".solid"), { x: [x], y: [y], z: [z] }, [0]);
    }
    const through = ([P, Mx, My]) => choose({ axial: P, angle: ((Math.atan2(My, Mx) * 180) / Math.PI + 360) % 360 });

    find(".axial-name").textContent = data.labels[0];
    Object.assign(find(".axial[type=range]"), { min: low, max: high });
    for (const input of figure.querySelectorAll("input")) {
      input.addEventListener("input", () => {
        if (Number.isFinite(input.valueAsNumber)) choose({ [input.className]: input.valueAsNumber }, input);
      });
    }
    data.loads.forEach((load, index) => find("select").add(new Option(load.name, index)));
    find("select").addEventListener("change", ({ target }) => target.value && through(data.loads[target.value].at));
    find(".through").hidden = !data.loads.length;
    drawSolid(find(".solid"), meshes, data.loads, labels);
    through((data.loads.find((load) => !load.ok) ?? data.loads[0])?.at ?? [0, 0, 0]);
  }

  document.querySelectorAll("figure.surface").forEach(show);
})();
