import { loadPrograms } from "./precompiled.js";

export default await loadPrograms().worker();
