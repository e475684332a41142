import * as N from "./iter/basic.ts"; import * as O from "./zz_old.ts";
import { Iter } from "@ochre/std"; import { Iter as Old } from "/tmp/released/iter.ts";
const best=(f,c)=>{let m=1e9;const end=performance.now()+60;for(let i=0;i<10||performance.now()<end;i++){const t=performance.now();for(let k=0;k<c;k++)f();m=Math.min(m,performance.now()-t)}return m*1e6/c};
function cmp(label,n,c){const a=N.pipelines(n),b=O.pipelines(n);for(let r=0;r<(n<100?12000:3);r++)for(const p of [...a,...b])p.ours();
console.log(label,a.map((p,i)=>(best(p.ours,c)/n).toFixed(1)+"/"+(best(b[i].ours,c)/n).toFixed(1)).join("  "))}
N.warmUpAsARealProgramWould();O.warmUpAsARealProgramWould();cmp("20 polluted",20,500); cmp("20 again",20,500); Deno.exit();
Iter.configure({fuse:false});Old.configure({fuse:false});
cmp("20 off",20,500);cmp("1e5 off",5e4,1);
