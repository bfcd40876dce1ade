// What nearly every run needs. The build makes each entry import this, so that it all lands in one chunk: Node takes
// longer to find and link a small file than to parse a large one.
import "./index.ts";
import "./engine/lane.ts";
import "./report/terminal.ts";
